import { CircleAlert, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Problem } from '../../flows/problem.js';
import { capitalised } from '../ui/index.js';

type Listed = Pick<Problem, 'severity' | 'place' | 'message'>;

/** Errors first. */
export function ProblemList({ problems }: { problems: Listed[] }): ReactNode {
  if (problems.length === 0) return null;
  const sorted = problems.toSorted((one, other) => one.severity.localeCompare(other.severity));
  return (
    <ul className="template-problems" aria-label="Problems">
      {sorted.map(({ severity, place, message }, index) => (
        <li key={index} data-severity={severity}>
          {severity === 'error' ? (
            <CircleAlert aria-label="Error" />
          ) : (
            <TriangleAlert aria-label="Warning" />
          )}
          <span>{capitalised(place ? `${place}: ${message}` : message)}</span>
        </li>
      ))}
    </ul>
  );
}
