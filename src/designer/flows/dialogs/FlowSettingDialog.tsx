import { useMemo, useState, type ReactElement } from 'react';
import { useCanEdit } from '../../shell/login-state.js';
import { FormDialog, SelectField, TextArea, TextField } from '../../ui/index.js';
import type { FlowEditor } from '../editor/flow-editor.js';
import { useProblems } from '../editor/useProblems.js';
import { ScriptField } from '../form/ScriptField.js';
import { targetOptions } from '../form/targets.js';
import { Help } from '../Help.js';
import { withKey } from '../model/flow.js';

type Setting = 'description' | 'start' | 'resultValue' | 'postCall';

export function FlowSettingDialog(props: {
  editor: FlowEditor;
  onClose: () => void;
}): ReactElement {
  const { editor, onClose } = props;
  const readOnly = !useCanEdit();
  const [original] = useState(editor.flow);
  const [flow, setFlow] = useState(original);
  const checked = useProblems(editor.name, flow, editor.types);
  const scriptProblems = useMemo(
    () => (checked.problems ?? []).filter(({ place }) => place.startsWith('post-call')),
    [checked.problems],
  );
  const bind = (key: Setting): { value: string; onChange: (value: string) => void } => ({
    value: flow[key] ?? '',
    onChange: (value) => setFlow((old) => withKey(old, key, value)),
  });

  return (
    <FormDialog
      title={`Flow Setting: ${editor.name}`}
      size="medium"
      submitLabel="OK"
      onSubmit={() => flow !== original && editor.replace(flow)}
      onClose={onClose}
    >
      <TextArea label="Description" rows={2} disabled={readOnly} {...bind('description')} />
      <div className="field-pair">
        <SelectField
          label="Start module"
          disabled={readOnly}
          options={targetOptions(Object.keys(flow.modules), flow.start, 'None')}
          {...bind('start')}
        />
        <TextField
          label="Result value"
          hint={<Help text="Such as `[menu]`; by default the last result." />}
          disabled={readOnly}
          {...bind('resultValue')}
        />
      </div>
      <ScriptField
        label="Post-call script"
        hint="Runs when the call is over."
        height={180}
        problems={scriptProblems}
        readOnly={readOnly}
        {...bind('postCall')}
      />
    </FormDialog>
  );
}
