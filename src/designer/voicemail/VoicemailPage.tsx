import { Info, Mail, MailOpen, Trash2, Voicemail } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import type { Paged } from '../../admin/rows/paging.js';
import type { VoicemailView } from '../../admin/voicemail/routes.js';
import { api, path } from '../api/client.js';
import { refresh, useAction } from '../api/queries.js';
import { usePagedList } from '../hooks/paged-list.js';
import { useCanEdit } from '../shell/login-state.js';
import {
  Badge,
  Checkbox,
  confirm,
  EmptyState,
  formatDuration,
  formatTime,
  IconButton,
  Page,
  PlayButton,
  SearchedList,
  Table,
  type Column,
} from '../ui/index.js';
import { MessageDialog } from './MessageDialog.js';

const COLUMNS: Column<VoicemailView>[] = [
  {
    header: '',
    width: 48,
    cell: ({ id }) => <PlayButton route={path`/voicemails/${id}/audio`} name="message" />,
  },
  { header: 'Mailbox', width: '16%', cell: ({ user }) => <strong>{user}</strong> },
  {
    header: 'Caller',
    cell: ({ caller }) => caller || <span className="muted">Unknown</span>,
  },
  { header: 'Received', width: 190, cell: ({ createdAt }) => formatTime(createdAt) },
  {
    header: 'Length',
    width: 76,
    align: 'right',
    cell: ({ durationMs }) => formatDuration(durationMs),
  },
  {
    header: 'Status',
    width: 80,
    cell: ({ heard }) => (heard ? <Badge>Heard</Badge> : <Badge tone="accent">New</Badge>),
  },
];

const EMPTY = (
  <EmptyState icon={Voicemail} title="No messages">
    They arrive from the module Voice Rec (Voicemail), and from <code>ivr.recordVoicemail</code>.
  </EmptyState>
);

async function toggleHeard({ id, heard }: VoicemailView): Promise<void> {
  await api.patch(path`/voicemails/${id}`, { heard: !heard });
  await refresh('/voicemails');
}

async function remove({ id, user }: VoicemailView): Promise<void> {
  const message = `It leaves mailbox ${user}, and its recording is deleted for good.`;
  if (!(await confirm({ title: 'Delete the message?', message, action: 'Delete', danger: true }))) {
    return;
  }
  await api.delete(path`/voicemails/${id}`);
  await refresh('/voicemails');
}

export function VoicemailPage(): ReactElement {
  const canEdit = useCanEdit();
  const [unheard, setUnheard] = useState(false);
  const [opened, setOpened] = useState<VoicemailView>();
  const list = usePagedList<Paged<VoicemailView>>('/voicemails', { unheard });
  const marking = useAction(toggleHeard);
  const deletion = useAction(remove);

  const actions: Column<VoicemailView> = {
    header: '',
    width: 122,
    align: 'right',
    cell: (message) => (
      <>
        <IconButton icon={Info} label="Details" onClick={() => setOpened(message)} />
        {canEdit && (
          <>
            <IconButton
              icon={message.heard ? Mail : MailOpen}
              label={message.heard ? 'Mark as new' : 'Mark as heard'}
              onClick={() => marking.run(message)}
            />
            <IconButton
              icon={Trash2}
              label="Delete message"
              onClick={() => deletion.run(message)}
            />
          </>
        )}
      </>
    ),
  };
  return (
    <Page
      title="Voicemail"
      description="What callers have left. Listening here does not mark a message as heard."
    >
      <SearchedList
        list={list}
        searchLabel="Search mailboxes and callers"
        filter={<Checkbox label="Only new" checked={unheard} onChange={setUnheard} />}
        isFiltered={unheard}
        empty={EMPTY}
      >
        {({ items }, empty) => (
          <Table
            label="Messages"
            columns={[...COLUMNS, actions]}
            rows={items}
            rowKey={({ id }) => id}
            onRowClick={setOpened}
            empty={empty}
          />
        )}
      </SearchedList>
      {opened && <MessageDialog message={opened} onClose={() => setOpened(undefined)} />}
    </Page>
  );
}
