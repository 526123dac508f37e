import { Copy, Trash2 } from 'lucide-react';
import { useRef, useState, type ReactElement } from 'react';
import { useNavigate } from 'react-router';
import type { ExtensionView } from '../../admin/extensions/schemas.js';
import { api, ApiError, path } from '../api/client.js';
import { saveOrAsk } from '../api/overwrite.js';
import { queryClient, refresh, useAction } from '../api/queries.js';
import { useSaveKey } from '../hooks/save-key.js';
import { useUnsaved, writeUnsaved } from '../hooks/unsaved.js';
import { useCanEdit } from '../shell/login-state.js';
import { Badge, Button, confirm, IconButton, Notice, Page, toast, Crumb } from '../ui/index.js';
import { ExtensionForm, type Edit } from './ExtensionForm.js';
import { ExtensionSounds } from './ExtensionSounds.js';

const BLANK: Edit = {
  number: '',
  version: null,
  type: 'flow',
  description: '',
  autoAnswer: true,
  language: 'en',
  fallback: '',
  flow: '',
  properties: '',
  note: '',
  functionName: '',
  parameter: '',
};

/** A row written by SQL may have a type that the form cannot show. */
function editOf(saved: ExtensionView | undefined): Edit {
  return saved ? { ...saved, type: saved.type === 'script' ? 'script' : 'flow' } : BLANK;
}

export function ExtensionEditor({ saved }: { saved?: ExtensionView }): ReactElement {
  const navigate = useNavigate();
  const canEdit = useCanEdit();
  const form = useRef<HTMLFormElement>(null);
  const [unsaved, setUnsaved] = useUnsaved<Edit>(`extension/${saved?.number ?? '~new'}`);
  const [refusal, setRefusal] = useState<ApiError>();
  const edit = unsaved ?? editOf(saved);
  const route = path`/extensions/${edit.number.trim()}`;

  const saving = useAction(async () => {
    setRefusal(undefined);
    try {
      const result = await saveOrAsk(edit.version, (version) =>
        api.put<ExtensionView>(route, { ...edit, version }),
      );
      if (!result) return void (await refresh(route));
      queryClient.setQueryData([route, {}], result);
      if (!saved) await navigate(route, { replace: true });
      setUnsaved(undefined);
      toast(`Saved. Extension ${result.number} is live.`);
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      setRefusal(error);
    }
  });
  useSaveKey(() => canEdit && form.current?.requestSubmit());

  const deletion = useAction(async () => {
    const title = `Delete extension ${edit.number}?`;
    const message = 'Calls to it will be refused. Its sound files and user properties stay.';
    if (!(await confirm({ title, message, action: 'Delete', danger: true }))) return;
    await api.delete(route, { version: saved?.version });
    setUnsaved(undefined);
    await navigate('/extensions');
  });

  function duplicate(): void {
    writeUnsaved('extension/~new', { ...edit, number: '', version: null });
    void navigate('/extensions/~new');
  }

  function discard(): void {
    setUnsaved(undefined);
    setRefusal(undefined);
  }

  const title = (
    <Crumb under="Extensions" to="/extensions">
      {saved?.number ?? 'New'}
    </Crumb>
  );
  const actions = canEdit && (
    <>
      {unsaved && <Badge tone="warning">Unsaved</Badge>}
      {saved && <IconButton icon={Copy} label="Duplicate" onClick={duplicate} />}
      {saved && (
        <IconButton icon={Trash2} label="Delete extension" onClick={() => deletion.run()} />
      )}
      <Button disabled={!unsaved} onClick={discard}>
        Discard
      </Button>
      <Button variant="primary" type="submit" form="extension" busy={saving.busy}>
        Save
      </Button>
    </>
  );
  return (
    <Page title={title} actions={actions}>
      {refusal && <Notice tone="danger">{refusal.message}</Notice>}
      {saved?.problems.map(({ severity, place, message }, index) => (
        <Notice key={index} tone={severity === 'error' ? 'danger' : 'warning'}>
          {place}: {message}
        </Notice>
      ))}
      <form
        id="extension"
        ref={form}
        onSubmit={(event) => {
          event.preventDefault();
          if (!saving.busy) saving.run();
        }}
      >
        <fieldset disabled={!canEdit || saving.busy}>
          <ExtensionForm
            edit={edit}
            isNew={!saved}
            mistakes={refusal?.body.fields ?? {}}
            onChange={setUnsaved}
          />
        </fieldset>
      </form>
      {saved && <ExtensionSounds extension={saved.number} />}
    </Page>
  );
}
