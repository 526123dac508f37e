import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { Trash2 } from 'lucide-react';
import { useMemo, useRef, type ReactElement } from 'react';
import { useNavigate } from 'react-router';
import type { NoteReview } from '../../admin/notes/review.js';
import type { NoteView } from '../../admin/notes/routes.js';
import { api, ApiError, path } from '../api/client.js';
import { saveOrAsk } from '../api/overwrite.js';
import { refresh, useAction } from '../api/queries.js';
import { CodeEditor, type CodeEditorHandle } from '../editor/CodeEditor.js';
import { useDebounced } from '../hooks/debounced.js';
import { useSaveKey } from '../hooks/save-key.js';
import { readUnsaved, useUnsaved } from '../hooks/unsaved.js';
import { useCanEdit } from '../shell/login-state.js';
import { Badge, Button, confirm, IconButton, Notice, someOf, toast } from '../ui/index.js';
import { NoteProblems } from './NoteProblems.js';

/** The version is that of the note when the editing began. */
type Edit = Pick<NoteView, 'source' | 'version'>;

const NAMED_USERS = 5;

function describeUse({ usedBy }: NoteView): string {
  if (usedBy.length === 0) return 'No extension runs it.';
  const noun = usedBy.length === 1 ? 'extension' : 'extensions';
  return `Run by ${noun} ${someOf(usedBy, NAMED_USERS)}.`;
}

/** Undefined if the user thought better of it. */
async function saveNote(route: string, edit: Edit, force = false): Promise<NoteView | undefined> {
  try {
    return await saveOrAsk(edit.version, (version) =>
      api.put<NoteView>(route, { ...edit, version, force }),
    );
  } catch (error) {
    if (!(error instanceof ApiError) || error.body.code !== 'errors') throw error;
    const agreed = await confirm({
      title: 'Save it with errors?',
      message: `A saved note is live at once, and calls that use it may fail. ${error.message}`,
      action: 'Save anyway',
      danger: true,
    });
    return agreed ? saveNote(route, edit, true) : undefined;
  }
}

function useReview(note: NoteView, source: string | undefined): NoteReview {
  const settled = useDebounced(source, 400);
  const { data } = useQuery({
    queryKey: ['note review', note.name, settled],
    queryFn: () => api.post<NoteReview>(path`/notes/${note.name}/check`, { source: settled }),
    enabled: settled !== undefined,
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  return source !== undefined && data ? data : note;
}

export function NoteEditor({ note }: { note: NoteView }): ReactElement {
  const navigate = useNavigate();
  const canEdit = useCanEdit();
  const editor = useRef<CodeEditorHandle>(null);
  const key = `note/${note.name}`;
  const route = path`/notes/${note.name}`;
  const [edit, setEdit] = useUnsaved<Edit>(key);
  const review = useReview(note, edit?.source);
  const marks = useMemo(
    () => review.problems.flatMap(({ line, ...problem }) => (line ? [{ ...problem, line }] : [])),
    [review],
  );

  const saving = useAction(async () => {
    if (!edit) return;
    const saved = await saveNote(route, edit);
    await refresh('/notes');
    if (!saved) return;
    // Whatever was typed meanwhile stays, as an edit of the new version.
    const { source } = readUnsaved<Edit>(key) ?? edit;
    setEdit(source === edit.source ? undefined : { source, version: saved.version });
    toast(`Saved. The note "${note.name}" is live.`);
  });
  useSaveKey(() => saving.busy || saving.run());

  const deletion = useAction(async () => {
    const title = `Delete the note "${note.name}"?`;
    const message = `${describeUse(note)} This cannot be undone.`;
    if (!(await confirm({ title, message, action: 'Delete', danger: true }))) return;
    await api.delete(route, { version: note.version });
    setEdit(undefined);
    await refresh('/notes');
    await navigate('/notes');
  });

  function change(source: string): void {
    setEdit(source === note.source ? undefined : { source, version: (edit ?? note).version });
  }

  return (
    <>
      <header className="row">
        <div className="grow">
          <h2>{note.name}</h2>
          <p className="field-hint">{describeUse(note)}</p>
        </div>
        {edit && <Badge tone="warning">Unsaved</Badge>}
        {canEdit && (
          <>
            {!note.shared && (
              <IconButton icon={Trash2} label="Delete note" onClick={() => deletion.run()} />
            )}
            <Button disabled={!edit} onClick={() => setEdit(undefined)}>
              Discard
            </Button>
            <Button
              variant="primary"
              disabled={!edit}
              busy={saving.busy}
              onClick={() => saving.run()}
            >
              Save
            </Button>
          </>
        )}
      </header>
      {note.shared && (
        <Notice>This note is the default tenant's. Saving makes a copy for this tenant.</Notice>
      )}
      <CodeEditor
        ref={editor}
        label="Source"
        value={(edit ?? note).source}
        onChange={change}
        problems={marks}
        readOnly={!canEdit}
      />
      <NoteProblems review={review} onLine={(line) => editor.current?.goToLine(line)} />
    </>
  );
}
