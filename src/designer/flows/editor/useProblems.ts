import { useEffect, useState } from 'react';
import type { FlowProblem } from '../../../admin/flows/schemas.js';
import { messageOf } from '../../../common/errors.js';
import { useDebounced } from '../../hooks/debounced.js';
import { capitalised } from '../../ui/index.js';
import { check } from '../api.js';
import type { Flow } from '../model/flow.js';
import type { Types } from '../model/types.js';

export interface Checked {
  /** Nothing until the first answer. */
  problems?: FlowProblem[];
  /** Why the last check could not be made. */
  failure?: string;
}

/** Asks the validator whenever the flow has rested for a moment, or the templates have changed. */
export function useProblems(name: string, flow: Flow, types: Types): Checked {
  const settled = useDebounced(flow);
  const [checked, setChecked] = useState<Checked>({});

  useEffect(() => {
    let isLatest = true;
    check(name, settled).then(
      ({ problems }) => isLatest && setChecked({ problems }),
      (error: unknown) => isLatest && setChecked((old) => ({ ...old, failure: messageOf(error) })),
    );
    return () => {
      isLatest = false;
    };
  }, [name, settled, types]);

  return checked;
}

/** The validator's messages are made to follow a place and a colon. */
export function sentenceOf({ message }: FlowProblem): string {
  return /^(it|its|there|the|no|an?|any) /.test(message) ? capitalised(message) : message;
}

/** For the code editor: those that name a line. */
export function onLines(problems: FlowProblem[]): (FlowProblem & { line: number })[] {
  return problems.flatMap((problem) => {
    const [, line] = /line (\d+)$/.exec(problem.place) ?? [];
    return line ? [{ ...problem, line: Number(line) }] : [];
  });
}
