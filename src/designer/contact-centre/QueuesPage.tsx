import { ListOrdered, Plus } from 'lucide-react';
import { useState, type ReactElement, type ReactNode } from 'react';
import type { QueueInfo } from '../../admin/contact-centre/schemas.js';
import { useApi } from '../api/queries.js';
import { useCanEdit } from '../shell/login-state.js';
import { Button, EmptyState, Loaded, Notice, Page } from '../ui/index.js';
import './contact-centre.css';
import { QueueCard } from './QueueCard.js';
import { QueueDialog } from './QueueDialog.js';

const REFRESH_MS = 1000;

export function QueuesPage(): ReactElement {
  const query = useApi<QueueInfo[]>('/queues', {}, { refetchInterval: REFRESH_MS });
  // The queue as it was when the dialog opened, so that a save can be found stale.
  const [editing, setEditing] = useState<{ queue?: QueueInfo }>();
  const add = useCanEdit() && (
    <Button variant="primary" icon={Plus} onClick={() => setEditing({})}>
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
    return queues.map((queue) => (
      <QueueCard key={queue.name} queue={queue} onEdit={() => setEditing({ queue })} />
    ));
  }

  return (
    <Page title="Queues" description="Who is waiting, and what each agent is doing." actions={add}>
      {query.isRefetchError && (
        <Notice tone="danger">This page is out of date: {query.error.message}</Notice>
      )}
      <Loaded query={query}>{list}</Loaded>
      {editing && <QueueDialog queue={editing.queue} onClose={() => setEditing(undefined)} />}
    </Page>
  );
}
