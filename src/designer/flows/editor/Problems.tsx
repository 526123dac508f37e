import { ChevronDown, ChevronUp, CircleAlert, CircleCheck, TriangleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import type { FlowProblem } from '../../../admin/flows/schemas.js';
import { countOf } from '../../ui/index.js';
import { sentenceOf, type Checked } from './useProblems.js';

const MOST_LISTED = 200;

interface ProblemsProps {
  checked: Checked;
  moduleCount: number;
  isOpen: boolean;
  onToggle: () => void;
  onChoose: (problem: FlowProblem) => void;
}

function SeverityIcon({ severity }: Pick<FlowProblem, 'severity'>): ReactElement {
  if (severity === 'error') return <CircleAlert className="is-error" />;
  return <TriangleAlert className="is-warning" />;
}

function Summary({ problems, failure }: Checked): ReactElement {
  if (failure) return <span>Not checked: {failure}</span>;
  if (!problems) return <span>Checking…</span>;
  if (problems.length === 0) {
    return (
      <span>
        <CircleCheck className="is-fine" /> No problems
      </span>
    );
  }
  const counts = (['error', 'warning'] as const).map((severity) => {
    const { length } = problems.filter((problem) => problem.severity === severity);
    return (
      length > 0 && (
        <span key={severity}>
          <SeverityIcon severity={severity} /> {countOf(length, severity)}
        </span>
      )
    );
  });
  return <>{counts}</>;
}

/** The bar below the canvas, and the list that it opens. */
export function Problems(props: ProblemsProps): ReactElement {
  const { checked, moduleCount, isOpen, onToggle, onChoose } = props;
  // That an empty flow has no start is no news.
  const isEmpty = moduleCount === 0;
  const found = isEmpty ? [] : (checked.problems ?? []);
  const problems = found.toSorted((one, other) => one.severity.localeCompare(other.severity));
  const isListed = isOpen && problems.length > 0;
  const Chevron = isListed ? ChevronDown : ChevronUp;

  return (
    <section className="flow-problems" aria-label="Problems">
      <header>
        <button aria-expanded={isListed} disabled={problems.length === 0} onClick={onToggle}>
          {isEmpty ? 'Nothing to check yet' : <Summary {...checked} />}
          {problems.length > 0 && <Chevron />}
        </button>
        <span>{countOf(moduleCount, 'module')}</span>
      </header>
      {isListed && (
        <ul>
          {problems.slice(0, MOST_LISTED).map((problem, index) => (
            <li key={index}>
              <button onClick={() => onChoose(problem)}>
                <SeverityIcon severity={problem.severity} />
                <strong>{problem.place.replace(/^module "(.*)"/, '$1') || 'The flow'}</strong>
                <span>{sentenceOf(problem)}</span>
              </button>
            </li>
          ))}
          {problems.length > MOST_LISTED && <li>and {problems.length - MOST_LISTED} more</li>}
        </ul>
      )}
    </section>
  );
}
