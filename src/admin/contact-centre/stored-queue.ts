import { UserError } from '../../common/errors.js';
import { foldName } from '../../common/tenant.js';
import { parseTime } from '../../queues/times.js';
import { nameOf, phoneNumberOf, type RawRow } from '../../store/cells.js';
import type { Session } from '../../store/database/connection.js';
import { forUpdate, insertRow, updateRow } from '../rows/sql.js';
import { rowsOfTenant } from './rows.js';
import type { QueueChange, QueueSettings } from './schemas.js';

export const TIME_COLUMNS = ['ring_timeout', 'max_wait', 'wrap_up'];

/** Agents may have been written before their queue's row. */
export interface StoredQueue {
  row?: RawRow;
  agents: RawRow[];
}

/** By the folded name. Of two rows with one name the newer counts, as it does for calls. */
export async function readQueues(
  session: Session,
  tenant: string,
  lock = '',
): Promise<Map<string, StoredQueue>> {
  const queues = new Map<string, StoredQueue>();
  for (const row of await rowsOfTenant(session, 'queues', tenant, lock)) {
    queues.set(foldName(nameOf(row.name)), { row, agents: [] });
  }
  for (const agent of await rowsOfTenant(session, 'queue_agents', tenant, lock)) {
    const key = foldName(nameOf(agent.queue));
    const queue = queues.get(key) ?? { agents: [] };
    queue.agents.push(agent);
    queues.set(key, queue);
  }
  return queues;
}

export async function lockQueue(
  session: Session,
  tenant: string,
  name: string,
): Promise<StoredQueue> {
  const queues = await readQueues(session, tenant, forUpdate(session));
  return queues.get(foldName(name)) ?? { agents: [] };
}

/** What a save would overwrite. Pauses are left out, since a save keeps them. */
export function contentOf({ row, agents }: StoredQueue): unknown {
  return row && [row, agents.map(({ number }) => number)];
}

export function settingsOf(row: RawRow): QueueSettings {
  const time = (cell: unknown): number => parseTime(nameOf(cell)) ?? 0;
  return {
    waitingFlow: nameOf(row.waiting_flow),
    ringTimeout: time(row.ring_timeout),
    maxWait: time(row.max_wait),
    wrapUp: time(row.wrap_up),
  };
}

export function agentKeyOf(agent: RawRow): string {
  return foldName(phoneNumberOf(agent.number));
}

export async function writeQueue(
  session: Session,
  { tenant, name }: { tenant: string; name: string },
  stored: StoredQueue,
  change: QueueChange,
): Promise<void> {
  const wanted = new Map(change.agents.map((number) => [foldName(number), number]));
  if (wanted.size < change.agents.length) throw new UserError('An agent is listed twice.');

  const columns = {
    waiting_flow: change.waitingFlow || null,
    ring_timeout: change.ringTimeout || null,
    max_wait: change.maxWait || null,
    wrap_up: change.wrapUp || null,
  };
  if (stored.row) await updateRow(session, 'queues', stored.row.id, columns);
  else await insertRow(session, 'queues', { tenant, name, ...columns });

  const leaving = stored.agents.filter((agent) => !wanted.has(agentKeyOf(agent)));
  await deleteAgents(session, leaving);
  for (const agent of stored.agents) wanted.delete(agentKeyOf(agent));
  for (const number of wanted.values()) {
    await insertRow(session, 'queue_agents', { tenant, queue: name, number });
  }
}

export async function deleteAgents(session: Session, agents: RawRow[]): Promise<void> {
  for (const { id } of agents) await session.query('DELETE FROM queue_agents WHERE id = ?', [id]);
}
