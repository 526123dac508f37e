import type { ReactElement } from 'react';
import { useFlowList } from '../../flows/api.js';
import { capitalised, SelectField, TextArea, TextField } from '../../ui/index.js';
import { mistakesOf, type Draft } from '../draft.js';
import { ColorField, IconField } from './LookFields.js';
import { ScriptFrame } from './ScriptFrame.js';
import { isError, type TabProps } from './tab.js';

interface BasicTabProps extends TabProps {
  draft: Draft;
  folders: string[];
  /** A field that is still empty is no mistake until a save has been tried. */
  wasRefused: boolean;
  onDraft: (changes: Partial<Draft>) => void;
  onIconManager: () => void;
}

const EXECUTE_TYPES = [
  { value: 'script', label: 'Script' },
  { value: 'flow', label: 'Flow' },
];

export function BasicTab(props: BasicTabProps): ReactElement {
  const { draft, definition, problems, readOnly, wasRefused, onChange, onDraft } = props;
  const { data: flows = [] } = useFlowList();
  const mistakes = mistakesOf(draft);
  const flowError = definition.flow && problems.find(isError)?.message;
  const isUsed = Boolean(draft.stored?.usedBy.length);

  return (
    <div className="template-basic">
      <fieldset className="stack" disabled={readOnly}>
        <TextField
          label="Type name"
          hint={isUsed && !readOnly && 'The flows that use it follow a new name or folder.'}
          error={wasRefused || draft.label ? mistakes.label : undefined}
          value={draft.label}
          onChange={(label) => onDraft({ label })}
        />
        <TextField
          label="Folder"
          suggestions={props.folders}
          error={mistakes.folder}
          value={draft.folder}
          onChange={(folder) => onDraft({ folder })}
        />
        <TextArea
          label="Description"
          rows={2}
          value={definition.description ?? ''}
          onChange={(text) => onChange({ description: text || undefined })}
        />
        <ColorField color={definition.color} onChange={(color) => onChange({ color })} />
        <IconField
          definition={definition}
          onChange={(icon) => onChange({ icon })}
          onManage={props.onIconManager}
        />
      </fieldset>
      <div className="stack">
        <SelectField
          label="Execute type"
          options={EXECUTE_TYPES}
          disabled={readOnly}
          value={draft.runs}
          onChange={(runs) => onDraft({ runs: runs as Draft['runs'] })}
        />
        {draft.runs === 'script' ? (
          <ScriptFrame
            label="Script"
            value={definition.script ?? ''}
            problems={problems}
            readOnly={readOnly}
            onChange={(script) => onChange({ script })}
          />
        ) : (
          <TextField
            label="Flow name"
            hint="A published flow. A property named key reaches it as <.key>, and one named module.key overrides that module. Its result is the template’s."
            suggestions={flows.filter(({ live }) => live).map(({ name }) => name)}
            error={(wasRefused && mistakes.flow) || capitalised(flowError ?? '')}
            disabled={readOnly}
            value={definition.flow ?? ''}
            onChange={(flow) => onChange({ flow })}
          />
        )}
      </div>
    </div>
  );
}
