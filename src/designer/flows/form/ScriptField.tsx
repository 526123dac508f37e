import { lazy, Suspense, useMemo, type ReactElement, type ReactNode } from 'react';
import type { FlowProblem } from '../../../admin/flows/schemas.js';
import { Field } from '../../ui/index.js';
import { onLines, sentenceOf } from '../editor/useProblems.js';

/** Loaded on first use: it is larger than the rest of the designer. */
export const LazyCodeEditor = lazy(async () => ({
  default: (await import('../../editor/CodeEditor.js')).CodeEditor,
}));

interface ScriptFieldProps {
  label: string;
  hint?: ReactNode;
  value: string;
  height: number;
  problems: FlowProblem[];
  readOnly: boolean;
  onChange: (value: string) => void;
}

export function ScriptField({ hint, problems, ...editor }: ScriptFieldProps): ReactElement {
  const marked = useMemo(() => onLines(problems), [problems]);
  const error = problems.find(({ severity }) => severity === 'error');
  return (
    <Field label={editor.label} hint={hint} error={error && sentenceOf(error)}>
      <Suspense fallback={<div style={{ height: editor.height }} />}>
        <LazyCodeEditor {...editor} problems={marked} />
      </Suspense>
    </Field>
  );
}
