import { Suspense, useState, type ReactElement } from 'react';
import { useCanEdit } from '../../shell/login-state.js';
import { FormDialog, Notice, Spinner } from '../../ui/index.js';
import { check } from '../api.js';
import type { FlowEditor } from '../editor/flow-editor.js';
import { LazyCodeEditor } from '../form/ScriptField.js';
import { isBroken, type Tab } from '../model/tabs.js';
import { useDialogEdit } from './kept-dialog.js';

interface SourceEdit {
  /** The source as the dialog first found it. */
  base: string;
  source: string;
}

interface SourceDialogProps {
  tab: Tab;
  editor: FlowEditor;
  onClose: () => void;
}

/** The flow as JSON, which is also how a broken row is mended. */
export function SourceDialog({ tab, editor, onClose }: SourceDialogProps): ReactElement {
  const canEdit = useCanEdit();
  const brokenSource = isBroken(tab) ? tab.stored.broken?.source : undefined;
  const [original] = useState(() => brokenSource ?? JSON.stringify(tab.flow, undefined, 2));
  const { edit, setEdit, close } = useDialogEdit<SourceEdit>('source', tab.name, onClose);
  const { base, source } = edit ?? { base: original, source: original };

  async function apply(): Promise<void> {
    if (source === original && !isBroken(tab)) return;
    const { definition, broken } = await check(tab.name, source);
    if (!definition) throw new Error(`This is not a flow: ${broken?.message}`);
    editor.replace(definition);
  }

  return (
    <FormDialog
      title={`Flow Source: ${tab.name}`}
      size="large"
      submitLabel="OK"
      onSubmit={apply}
      isEdited={edit !== undefined}
      readOnly={!canEdit}
      onClose={close}
    >
      {base !== original && (
        <Notice tone="warning">
          The flow has changed since you began this text. OK puts yours in its place.
        </Notice>
      )}
      <Suspense fallback={<Spinner />}>
        <LazyCodeEditor
          label="Source"
          language="json"
          height="min(60vh, 560px)"
          readOnly={!canEdit}
          value={source}
          onChange={(text) => setEdit({ base, source: text })}
        />
      </Suspense>
    </FormDialog>
  );
}
