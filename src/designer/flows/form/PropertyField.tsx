import { useMemo, type ReactElement } from 'react';
import type { FlowProblem, PropertyInfo } from '../../../admin/flows/schemas.js';
import { TextArea, TextField } from '../../ui/index.js';
import { useFlowList } from '../api.js';
import { sentenceOf } from '../editor/useProblems.js';
import { Help } from '../Help.js';
import { ChoiceField } from './ChoiceField.js';
import { PromptField } from './PromptField.js';
import { ScriptField } from './ScriptField.js';

interface PropertyFieldProps {
  property: PropertyInfo;
  value: string;
  /** The whole module's. */
  problems: FlowProblem[];
  moduleNames: string[];
  readOnly: boolean;
  onChange: (value: string) => void;
}

function FlowField(props: Parameters<typeof TextField>[0]): ReactElement {
  const { data: flows = [] } = useFlowList();
  return <TextField {...props} suggestions={flows.map(({ name }) => name)} />;
}

/** The control that fits a property's kind, with its help and its problem below. */
export function PropertyField(props: PropertyFieldProps): ReactElement {
  const { property, value, moduleNames, readOnly, onChange } = props;
  const { name, label, kind, rule, help } = property;
  const problems = useMemo(
    () => props.problems.filter((problem) => problem.property === name),
    [props.problems, name],
  );
  const error = problems.find(({ severity }) => severity === 'error');
  const [warning] = problems;
  // The help stays, because an empty field has a warning just when its help is wanted.
  const hint = (help || warning) && (
    <>
      {help && <Help text={help} />}
      {warning && <span className="is-warning">{sentenceOf(warning)}</span>}
    </>
  );

  if (kind === 'script') {
    const height = name === 'condition' ? 52 : 340;
    return <ScriptField {...{ label, hint, value, height, problems, readOnly, onChange }} />;
  }
  const field = {
    label,
    hint,
    value,
    onChange,
    disabled: readOnly,
    error: error && sentenceOf(error),
  };
  // A one-line control would drop the line breaks of a value that has some.
  if (kind === 'text-area' || value.includes('\n')) return <TextArea {...field} mono rows={4} />;
  if (kind === 'yes-no') return <ChoiceField {...field} choices={['yes', 'no']} />;
  if (kind === 'selection' && rule) {
    const choices = new Set(rule.split(';').map((choice) => choice.trim()));
    return <ChoiceField {...field} choices={[...choices]} />;
  }
  if (kind === 'module') return <ChoiceField {...field} choices={['', ...moduleNames]} />;
  if (kind === 'flow') return <FlowField {...field} />;
  if (kind === 'prompt') return <PromptField {...field} />;
  // A number stays text, for `10,000` and `<input.timeout>`.
  return <TextField {...field} inputMode={kind === 'number' ? 'numeric' : undefined} />;
}
