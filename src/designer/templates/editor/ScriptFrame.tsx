import { Suspense, useMemo, type ReactElement } from 'react';
import type { TemplateProblem } from '../../../admin/templates/schemas.js';
import '../../editor/editor.css';
import { LazyCodeEditor } from '../../flows/form/ScriptField.js';
import { ProblemList } from '../ProblemList.js';

interface ScriptFrameProps {
  label: string;
  language?: 'json';
  value: string;
  problems: TemplateProblem[];
  readOnly: boolean;
  onChange: (value: string) => void;
}

/** A code editor that fills the room left, with its problems marked and listed below. */
export function ScriptFrame({ problems, ...editor }: ScriptFrameProps): ReactElement {
  const marked = useMemo(
    () => problems.flatMap(({ line, ...problem }) => (line ? [{ ...problem, line }] : [])),
    [problems],
  );
  return (
    <div className="field template-script">
      <label>{editor.label}</label>
      <Suspense fallback={<div className="code-editor" />}>
        <LazyCodeEditor {...editor} problems={marked} />
      </Suspense>
      <ProblemList problems={problems} />
    </div>
  );
}
