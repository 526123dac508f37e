import { ListOrdered, Plus } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import type { QueueInfo } from '../../admin/contact-centre/schemas.js';
import { useApi } from '../api/queries.js';
import { useKeptDialog } from '../hooks/kept-form.js';
import { useCanEdit } from '../shell/login-state.js';
import { Button, EmptyState, Loaded, Notice, Page } from '../ui/index.js';
import './contact-centre.css';
import { QueueCard } from './QueueCard.js';
import { QueueDialog } from './QueueDialog.js';

const REFRESH_MS = 1000;

export function QueuesPage(): ReactElement {
  const query = useApi<QueueInfo[]>('/queues', {}, { refetchInterval: REFRESH_MS });
  const [dialog, edit] = useKeptDialog<QueueInfo | undefined>('queue');
  const add = useCanEdit() && (
    <Button variant="primary" icon={Plus} onClick={() => edit(undefined)}>
      New queue
    </Button>
  );

  function list(queues: QueueInfo[]): ReactNode {
    if (queues.length === 0) {
      return (
        <div className="card">
          <EmptyState icon={ListOrdered} title="No queues yet">
            A queue holds callers in order until an agent is free. A flow sends them there with the
            Enqueue module.
          </EmptyState>
        </div>
      );
    }
    // The dialog's queue may be kept in the browser's storage, where no caller's number belongs.
    return queues.map((queue) => (
      <QueueCard key={queue.name} queue={queue} onEdit={() => edit({ ...queue, callers: [] })} />
    ));
  }

  return (
    <Page title="Queues" description="Who is waiting, and what each agent is doing." actions={add}>
      {query.isRefetchError && (
        <Notice tone="danger">This page is out of date: {query.error.message}</Notice>
      )}
      <Loaded query={query}>{list}</Loaded>
      {dialog && <QueueDialog dialog={dialog} />}
    </Page>
  );
}
