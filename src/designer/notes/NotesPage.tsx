import './notes.css';
import { FileCode2, Plus } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { Navigate, NavLink, useNavigate, useParams } from 'react-router';
import type { NoteSummary, NoteView } from '../../admin/notes/routes.js';
import { foldName } from '../../common/tenant.js';
import { api, path } from '../api/client.js';
import { refresh, useApi } from '../api/queries.js';
import { useUnsaved } from '../hooks/unsaved.js';
import { useCanEdit } from '../shell/login-state.js';
import {
  Badge,
  Button,
  EmptyState,
  FormDialog,
  Loaded,
  SearchBox,
  TextField,
} from '../ui/index.js';
import { NoteEditor } from './NoteEditor.js';

const STARTER = `function main(ivr, parameter) {
  var keys = ivr.playAndInput("", 4, 10000, "#");
  ivr.play("{digits:" + keys + "}");
}
`;

function NewNote({ onClose }: { onClose: () => void }): ReactElement {
  const navigate = useNavigate();
  const [name, setName] = useState('');
  async function create(): Promise<void> {
    const route = path`/notes/${name.trim()}`;
    await api.put(route, { source: STARTER, version: null });
    await refresh('/notes');
    await navigate(route);
  }
  return (
    <FormDialog title="New note" submitLabel="Create" onSubmit={create} onClose={onClose}>
      <TextField
        label="Name"
        hint="Extensions and ivr.exec find it by this."
        pattern=".*[^.\s].*"
        value={name}
        onChange={setName}
        required
      />
    </FormDialog>
  );
}

function NoteLink({ name, shared }: NoteSummary): ReactElement {
  const [unsaved] = useUnsaved(`note/${name}`);
  return (
    <NavLink to={path`/notes/${name}`} className="row">
      <FileCode2 />
      <span className="grow">{name}</span>
      {shared && <Badge>Shared</Badge>}
      {unsaved !== undefined && <span className="unsaved-dot" title="Unsaved" />}
    </NavLink>
  );
}

function OpenNote({ name }: { name: string }): ReactElement {
  const query = useApi<NoteView>(path`/notes/${name}`);
  return <Loaded query={query}>{(note) => <NoteEditor key={note.name} note={note} />}</Loaded>;
}

function FirstNote({ first }: { first?: NoteSummary }): ReactElement {
  if (first) return <Navigate to={path`/notes/${first.name}`} replace />;
  return (
    <EmptyState icon={FileCode2} title="No notes yet">
      A note holds JavaScript functions that talk to the caller through <code>ivr</code>. An
      extension runs one of them.
    </EmptyState>
  );
}

export function NotesPage(): ReactElement {
  const name = useParams()['*'];
  const canEdit = useCanEdit();
  const notes = useApi<NoteSummary[]>('/notes');
  const [search, setSearch] = useState('');
  const [isAdding, setAdding] = useState(false);
  const shown = notes.data?.filter((note) => foldName(note.name).includes(foldName(search)));
  return (
    <div className="notes">
      <aside className="notes-list">
        <header className="row">
          <h1 className="grow">Notes</h1>
          {canEdit && (
            <Button icon={Plus} onClick={() => setAdding(true)}>
              New note
            </Button>
          )}
        </header>
        <SearchBox label="Search notes" value={search} onChange={setSearch} />
        <nav aria-label="Notes">
          {shown?.map((note) => (
            <NoteLink key={note.name} {...note} />
          ))}
        </nav>
      </aside>
      <div className="note">
        {name ? (
          <OpenNote name={name} />
        ) : (
          <Loaded query={notes}>{([first]) => <FirstNote first={first} />}</Loaded>
        )}
      </div>
      {isAdding && <NewNote onClose={() => setAdding(false)} />}
    </div>
  );
}
