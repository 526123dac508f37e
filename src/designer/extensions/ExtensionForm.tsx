import type { ReactElement } from 'react';
import { Link } from 'react-router';
import type { Choices, ExtensionFields } from '../../admin/extensions/schemas.js';
import type { NoteView } from '../../admin/notes/routes.js';
import { path } from '../api/client.js';
import { useApi } from '../api/queries.js';
import { Checkbox, SelectField, TextArea, TextField } from '../ui/index.js';

/** The version is that of the row when the editing began. */
export type Edit = ExtensionFields & { number: string; version: string | null };

type TextName = Exclude<keyof Edit, 'autoAnswer' | 'version'>;
type Bind = (name: TextName) => {
  value: string;
  onChange: (value: string) => void;
  error?: string;
};

const TYPES = [
  { value: 'flow', label: 'Flow' },
  { value: 'script', label: 'Script' },
];

/** A name that is not there any more stays a choice, so that the form shows what the row holds. */
function choose(
  what: string,
  names: string[] = [],
  current: string,
): { value: string; label: string }[] {
  const all = [...new Set([...names, current])].filter(Boolean);
  return [
    { value: '', label: `Choose a ${what}…` },
    ...all.map((value) => ({ value, label: value })),
  ];
}

function FlowFields({ bind, flows }: { bind: Bind; flows?: string[] }): ReactElement {
  const name = bind('flow').value;
  const link = name && <Link to={path`/flows/${name}`}>Open the flow</Link>;
  return (
    <>
      <SelectField
        label="Flow name"
        hint={<>Calls run its published version. {link}</>}
        options={choose('flow', flows, name)}
        required
        {...bind('flow')}
      />
      <TextArea
        label="Properties"
        hint="Lines of module.key=value, which override the flow's own for this extension."
        placeholder="menu.timeout=5000"
        rows={4}
        mono
        {...bind('properties')}
      />
    </>
  );
}

function ScriptFields({ bind, notes }: { bind: Bind; notes?: string[] }): ReactElement {
  const name = bind('note').value;
  const note = useApi<NoteView>(path`/notes/${name}`, {}, { enabled: name !== '' });
  return (
    <>
      <div className="field-pair">
        <SelectField
          label="Note"
          hint={name && <Link to={path`/notes/${name}`}>Open the note</Link>}
          options={choose('note', notes, name)}
          required
          {...bind('note')}
        />
        <TextField
          label="Function"
          suggestions={note.data?.functions ?? []}
          mono
          required
          {...bind('functionName')}
        />
      </div>
      <TextArea
        label="Parameter"
        hint="The function's second argument, after ivr."
        rows={4}
        mono
        {...bind('parameter')}
      />
    </>
  );
}

interface ExtensionFormProps {
  edit: Edit;
  isNew: boolean;
  mistakes: Record<string, string>;
  onChange: (edit: Edit) => void;
}

export function ExtensionForm({
  edit,
  isNew,
  mistakes,
  onChange,
}: ExtensionFormProps): ReactElement {
  const { data: choices } = useApi<Choices>('/extension-choices');
  const bind: Bind = (name) => ({
    value: edit[name],
    error: mistakes[name],
    onChange: (value) => onChange({ ...edit, [name]: value }),
  });
  return (
    <div className="extension-form">
      <section className="card card-body stack">
        <h2>The call</h2>
        <TextField
          label="Number"
          readOnly={!isNew}
          autoFocus={isNew}
          required
          {...bind('number')}
        />
        <TextField label="Description" {...bind('description')} />
        <div className="field-pair">
          <TextField
            label="Language"
            hint="Of its prompts."
            suggestions={['en', 'ja']}
            required
            {...bind('language')}
          />
          <TextField
            label="Fall-back number"
            hint="Where a failed call goes."
            {...bind('fallback')}
          />
        </div>
        <Checkbox
          label="Auto answer"
          hint="When off, the flow or script must answer the call itself."
          checked={edit.autoAnswer}
          onChange={(autoAnswer) => onChange({ ...edit, autoAnswer })}
        />
      </section>
      <section className="card card-body stack">
        <h2>What it runs</h2>
        <SelectField label="Type" options={TYPES} {...bind('type')} />
        {edit.type === 'flow' ? (
          <FlowFields bind={bind} flows={choices?.flows} />
        ) : (
          <ScriptFields bind={bind} notes={choices?.notes} />
        )}
      </section>
    </div>
  );
}
