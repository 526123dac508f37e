import { useMemo, type ReactElement } from 'react';
import { useCanEdit } from '../../shell/login-state.js';
import { FormDialog, SelectField, TextArea, TextField } from '../../ui/index.js';
import type { FlowEditor } from '../editor/flow-editor.js';
import { useProblems } from '../editor/useProblems.js';
import { ScriptField } from '../form/ScriptField.js';
import { targetOptions } from '../form/targets.js';
import { Help } from '../Help.js';
import { withKey, type Flow } from '../model/flow.js';
import { useDialogEdit } from './kept-dialog.js';

const SETTINGS = ['description', 'start', 'resultValue', 'postCall'] as const;

type Setting = (typeof SETTINGS)[number];
/** Only what was changed, so that after a reload it undoes nobody's work on the rest. */
type Changes = Partial<Record<Setting, string>>;

function withChanges(flow: Flow, changes: Changes = {}): Flow {
  let changed = flow;
  for (const key of SETTINGS) {
    if (key in changes) changed = withKey(changed, key, changes[key]);
  }
  return changed;
}

export function FlowSettingDialog(props: {
  editor: FlowEditor;
  onClose: () => void;
}): ReactElement {
  const { editor, onClose } = props;
  const readOnly = !useCanEdit();
  const { edit, setEdit, close } = useDialogEdit<Changes>('setting', editor.name, onClose);
  const original = editor.flow;
  const flow = useMemo(() => withChanges(original, edit), [original, edit]);
  const checked = useProblems(editor.name, flow, editor.types);
  const scriptProblems = useMemo(
    () => (checked.problems ?? []).filter(({ place }) => place.startsWith('post-call')),
    [checked.problems],
  );
  const bind = (key: Setting): { value: string; onChange: (value: string) => void } => ({
    value: flow[key] ?? '',
    onChange: (value) => setEdit({ ...edit, [key]: value }),
  });

  return (
    <FormDialog
      title={`Flow Setting: ${editor.name}`}
      size="medium"
      submitLabel="OK"
      onSubmit={() => flow !== original && editor.replace(flow)}
      isEdited={edit !== undefined}
      readOnly={readOnly}
      onClose={close}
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
