import { Pencil, Trash2 } from 'lucide-react';
import { useState, type ReactElement, type ReactNode } from 'react';
import type { PromptView } from '../../admin/prompts/routes.js';
import { api, path } from '../api/client.js';
import { refresh, useAction } from '../api/queries.js';
import { useCanEdit } from '../shell/login-state.js';
import {
  Badge,
  confirm,
  formatBytes,
  formatDuration,
  FormDialog,
  IconButton,
  PlayButton,
  Table,
  TextArea,
  type Column,
} from '../ui/index.js';

function Describe({ prompt, onClose }: { prompt: PromptView; onClose: () => void }): ReactElement {
  const [description, setDescription] = useState(prompt.description);
  async function save(): Promise<void> {
    await api.patch(path`/prompts/${prompt.file}`, { description });
    await refresh('/prompts');
  }
  return (
    <FormDialog title={`Describe {${prompt.name}}`} onSubmit={save} onClose={onClose}>
      <TextArea
        label="Description"
        hint="Such as the words that it says."
        value={description}
        onChange={setDescription}
      />
    </FormDialog>
  );
}

async function remove({ file }: PromptView): Promise<void> {
  const message = `The file ${file} will be deleted for good.`;
  if (!(await confirm({ title: 'Delete the prompt?', message, action: 'Delete', danger: true }))) {
    return;
  }
  await api.delete(path`/prompts/${file}`);
  await refresh('/prompts');
}

function detailsOf({ problem, description }: PromptView): ReactNode {
  if (!problem) return <span title={description}>{description}</span>;
  return (
    <span className="muted" title={problem}>
      <Badge tone="danger">Unplayable</Badge> {problem}
    </span>
  );
}

function lengthOf({ durationMs, bytes }: PromptView): string {
  if (durationMs !== undefined) return formatDuration(durationMs);
  return bytes === undefined ? '' : formatBytes(bytes);
}

const LANGUAGE: Column<PromptView> = {
  header: 'Language',
  width: 100,
  cell: ({ language }) => <Badge>{language || 'any'}</Badge>,
};

interface PromptTableProps {
  prompts: PromptView[];
  showsLanguage?: boolean;
  empty: ReactNode;
}

export function PromptTable({ prompts, showsLanguage, empty }: PromptTableProps): ReactElement {
  const canEdit = useCanEdit();
  const [described, setDescribed] = useState<PromptView>();
  const deletion = useAction(remove);

  const columns: Column<PromptView>[] = [
    {
      header: '',
      width: 48,
      cell: ({ file, name, problem }) => (
        <PlayButton route={path`/prompts/${file}/audio`} name={name} disabled={Boolean(problem)} />
      ),
    },
    {
      header: 'Name',
      width: '28%',
      cell: ({ name, file }) => <code title={file}>{`{${name}}`}</code>,
    },
    ...(showsLanguage ? [LANGUAGE] : []),
    { header: 'Description', cell: detailsOf },
    {
      header: 'Format',
      width: 76,
      cell: ({ file }) => <span className="muted">{file.split('.').at(-1)?.toUpperCase()}</span>,
    },
    { header: 'Length', width: 88, align: 'right', cell: lengthOf },
    {
      header: '',
      width: 90,
      align: 'right',
      cell: (prompt) =>
        canEdit && (
          <>
            <IconButton
              icon={Pencil}
              label={`Describe ${prompt.name}`}
              onClick={() => setDescribed(prompt)}
            />
            <IconButton
              icon={Trash2}
              label={`Delete ${prompt.name}`}
              onClick={() => deletion.run(prompt)}
            />
          </>
        ),
    },
  ];
  return (
    <>
      <Table
        label="Sounds"
        columns={columns}
        rows={prompts}
        rowKey={({ file }) => file}
        empty={empty}
      />
      {described && <Describe prompt={described} onClose={() => setDescribed(undefined)} />}
    </>
  );
}
