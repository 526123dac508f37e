import { Pause, Pencil, Play, Trash2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { Link } from 'react-router';
import type { QueueInfo } from '../../admin/contact-centre/schemas.js';
import { DEFAULT_RING_MS } from '../../queues/times.js';
import { api, path } from '../api/client.js';
import { useAction } from '../api/queries.js';
import { useCanEdit } from '../shell/login-state.js';
import {
  Badge,
  Button,
  confirm,
  countOf,
  formatDuration,
  IconButton,
  Notice,
  StatusBadge,
  type Look,
} from '../ui/index.js';
import { saving } from './saving.js';

type Agent = QueueInfo['agents'][number];

const MOST_CALLERS_SHOWN = 20;

const AGENT_STATES: Record<Agent['state'], Look> = {
  free: ['Free', 'success'],
  ringing: ['Ringing', 'accent'],
  talking: ['Talking', 'accent'],
  'wrap-up': ['Wrapping up', 'warning'],
  missed: ['Did not answer', 'warning'],
  paused: ['Paused', 'neutral'],
  undialable: ['Cannot be dialled', 'danger'],
};

const CALLER_STATES: Record<QueueInfo['callers'][number]['state'], Look> = {
  waiting: ['Waiting', 'neutral'],
  ringing: ['Ringing an agent', 'accent'],
  transferring: ['Being transferred', 'accent'],
};

function describeSettings({ waitingFlow, ringTimeout, maxWait, wrapUp }: QueueInfo): string {
  const parts = [
    waitingFlow ? `Waiting flow ${waitingFlow}` : 'Hold music',
    `rings for ${(ringTimeout || DEFAULT_RING_MS) / 1000} s`,
    maxWait ? `longest wait ${maxWait / 1000} s` : 'no limit on the wait',
    wrapUp > 0 && `wrap-up ${wrapUp / 1000} s`,
  ];
  return parts.filter(Boolean).join(' · ');
}

function Callers({ callers }: Pick<QueueInfo, 'callers'>): ReactElement {
  const more = callers.length - MOST_CALLERS_SHOWN;
  return (
    <div>
      <h3>Waiting ({callers.length})</h3>
      {callers.length === 0 && <p className="muted">Nobody is waiting.</p>}
      <ol aria-label="Waiting callers">
        {callers.slice(0, MOST_CALLERS_SHOWN).map(({ callId, caller, state, waitedMs }) => (
          <li key={callId}>
            <span className="grow">
              <Link to={path`/calls/${callId}`}>{caller || 'Unknown'}</Link>
            </span>
            <StatusBadge looks={CALLER_STATES} status={state} />
            <time className="muted">{formatDuration(waitedMs)}</time>
          </li>
        ))}
      </ol>
      {more > 0 && <p className="muted">and {countOf(more, 'more caller')}</p>}
    </div>
  );
}

function AgentLine({ queue, agent }: { queue: string; agent: Agent }): ReactElement {
  const { number, paused, state } = agent;
  const canEdit = useCanEdit();
  const toggle = useAction(() =>
    saving('/queues', api.patch(path`/queues/${queue}/agents/${number}`, { paused: !paused })),
  );
  const verb = paused ? 'Resume' : 'Pause';
  return (
    <li>
      <span className="grow">{number}</span>
      {paused && state !== 'paused' && <Badge>Paused</Badge>}
      <StatusBadge looks={AGENT_STATES} status={state} />
      {canEdit && (
        <Button
          size="small"
          icon={paused ? Play : Pause}
          aria-label={`${verb} ${number}`}
          busy={toggle.busy}
          onClick={() => toggle.run()}
        >
          {verb}
        </Button>
      )}
    </li>
  );
}

async function deleteQueue({ name, version }: QueueInfo): Promise<void> {
  const agreed = await confirm({
    title: `Delete the queue ${name}?`,
    message: 'Its list of agents goes with it. An Enqueue module that names it will fail.',
    action: 'Delete',
    danger: true,
  });
  if (agreed) await saving('/queues', api.delete(path`/queues/${name}`, { version }));
}

export function QueueCard(props: { queue: QueueInfo; onEdit: () => void }): ReactElement {
  const { queue, onEdit } = props;
  const canEdit = useCanEdit();
  const remove = useAction(deleteQueue);
  return (
    <section className="card queue" aria-label={queue.name}>
      <header className="row">
        <div className="grow">
          <h2>{queue.name}</h2>
          <p className="muted">{describeSettings(queue)}</p>
        </div>
        {canEdit && <IconButton icon={Pencil} label="Edit" onClick={onEdit} />}
        {canEdit && <IconButton icon={Trash2} label="Delete" onClick={() => remove.run(queue)} />}
      </header>
      {queue.problems.length > 0 && <Notice tone="warning">{queue.problems.join(' ')}</Notice>}
      <div className="queue-lists">
        <Callers callers={queue.callers} />
        <div>
          <h3>Agents ({queue.agents.length})</h3>
          {queue.agents.length === 0 && <p className="muted">No agent answers this queue.</p>}
          <ul aria-label="Agents">
            {queue.agents.map((agent) => (
              <AgentLine key={agent.number} queue={queue.name} agent={agent} />
            ))}
          </ul>
        </div>
      </div>
    </section>
  );
}
