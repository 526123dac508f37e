import { CircleCheck, CircleX, TriangleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import type { NoteReview } from '../../admin/notes/review.js';

interface NoteProblemsProps {
  review: NoteReview;
  onLine: (line: number) => void;
}

export function NoteProblems({ review, onLine }: NoteProblemsProps): ReactElement {
  return (
    <section className="card note-problems" aria-label="Problems">
      {review.problems.length === 0 && (
        <p className="note-problem muted">
          <CircleCheck /> No problems.
          {review.functions.length > 0 && ` Functions: ${review.functions.join(', ')}`}
        </p>
      )}
      {review.problems.map(({ severity, line, message }, index) => (
        <button
          key={index}
          className={`note-problem ${severity}`}
          onClick={() => onLine(line ?? 1)}
        >
          {severity === 'error' ? <CircleX /> : <TriangleAlert />}
          <span className="grow">{message}</span>
          {line !== null && <span className="muted">Line {line}</span>}
        </button>
      ))}
    </section>
  );
}
