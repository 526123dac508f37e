import { z } from 'zod';
import { UserError } from '../../common/errors.js';
import { foldName } from '../../common/tenant.js';
import { parseTime } from '../../queues/times.js';
import { isNotNo, nameOf, phoneNumberOf, type RawRow } from '../../store/cells.js';
import type { AdminContext } from '../context.js';
import type { Api } from '../http/api.js';
import { notFound } from '../http/errors.js';
import { compareNames } from '../rows/paging.js';
import { versionQuery } from '../rows/schemas.js';
import { save, updateRow } from '../rows/sql.js';
import { refuseStale, versionOf } from '../rows/version.js';
import { queueChangeSchema, queueParams, queueSchema } from './schemas.js';
import type { QueueInfo } from './schemas.js';
import {
  agentKeyOf,
  contentOf,
  deleteAgents,
  lockQueue,
  readQueues,
  settingsOf,
  TIME_COLUMNS,
  writeQueue,
} from './stored-queue.js';

export function queueRoutes(api: Api, context: AdminContext): void {
  api.get(
    '/queues',
    {
      summary: 'List the queues, with who waits and what each agent is doing',
      response: z.array(queueSchema),
    },
    ({ tenant }) => listQueues(context, tenant),
  );

  api.put(
    '/queues/:name',
    {
      summary: 'Add or change a queue',
      params: queueParams,
      body: queueChangeSchema,
      response: z.object({ version: z.string() }),
    },
    ({ tenant, params: { name }, body }) => {
      const missing = missingFlow(context, tenant, body.waitingFlow);
      if (missing) throw new UserError(missing);
      return save(context, async (session) => {
        const stored = await lockQueue(session, tenant, name);
        refuseStale(`queue "${name}"`, contentOf(stored), body.version);
        await writeQueue(session, { tenant, name }, stored, body);
        return { version: versionOf(contentOf(await lockQueue(session, tenant, name))) };
      });
    },
  );

  api.delete(
    '/queues/:name',
    { summary: 'Delete a queue and its agents', params: queueParams, query: versionQuery },
    ({ tenant, params: { name }, query }) =>
      save(context, async (session) => {
        const stored = await lockQueue(session, tenant, name);
        if (!stored.row) throw notFound(`queue "${name}"`);
        refuseStale(`queue "${name}"`, contentOf(stored), query.version);
        await deleteAgents(session, stored.agents);
        await session.query('DELETE FROM queues WHERE id = ?', [stored.row.id]);
      }),
  );

  api.patch(
    '/queues/:name/agents/:number',
    {
      summary: 'Pause or resume an agent in one queue',
      params: queueParams.extend({ number: z.string() }),
      body: z.object({ paused: z.boolean() }),
    },
    ({ tenant, params: { name, number }, body }) =>
      save(context, async (session) => {
        const { agents } = await lockQueue(session, tenant, name);
        const agent = agents.findLast((one) => agentKeyOf(one) === foldName(number));
        if (!agent) throw notFound(`agent "${number}" in the queue "${name}"`);
        await updateRow(session, 'queue_agents', agent.id, { paused: body.paused ? '1' : '0' });
      }),
  );
}

async function listQueues(context: AdminContext, tenant: string): Promise<QueueInfo[]> {
  const stored = await context.connection.use((session) => readQueues(session, tenant));
  const overviews = await context.queues.overview(tenant);

  const queues = [...stored].flatMap(([key, queue]): QueueInfo | [] => {
    const { row } = queue;
    if (!row) return [];
    // The overview follows the snapshot, which may be a moment behind the rows.
    const live = overviews.find(({ name }) => foldName(name) === key);
    const states = new Map(live?.agents.map(({ number, state }) => [foldName(number), state]));
    return {
      name: nameOf(row.name),
      ...settingsOf(row),
      version: versionOf(contentOf(queue)),
      problems: problemsOf(context, tenant, row),
      callers: live?.callers ?? [],
      agents: queue.agents.map((agent) => ({
        number: phoneNumberOf(agent.number),
        paused: nameOf(agent.paused) !== '' && isNotNo(agent.paused),
        state: states.get(agentKeyOf(agent)) ?? 'free',
      })),
    };
  });
  return queues.sort((one, other) => compareNames(one.name, other.name));
}

function problemsOf(context: AdminContext, tenant: string, row: RawRow): string[] {
  const wrongTimes = TIME_COLUMNS.filter((column) => parseTime(nameOf(row[column])) === undefined);
  const problems = wrongTimes.map(
    (column) => `${column} is "${nameOf(row[column])}", so the default is used.`,
  );
  const missing = missingFlow(context, tenant, nameOf(row.waiting_flow));
  return missing ? [missing, ...problems] : problems;
}

function missingFlow({ store }: AdminContext, tenant: string, flow: string): string | undefined {
  if (flow === '' || store.definitions.flow(tenant, flow)) return undefined;
  return `There is no published flow "${flow}" to run while callers wait.`;
}
