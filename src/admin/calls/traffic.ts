import { foldName } from '../../common/tenant.js';
import type { AdminContext } from '../context.js';
import { callOf } from './call-rows.js';
import { liveFlows, type LiveFlow } from './live-flow.js';
import { pathsOf } from './path.js';
import type { CallPath, Traffic, TrafficQuery } from './schemas.js';
import { readTraces } from './traces.js';
import { msOf, nextCalls, positionOf, type Position, type Walk } from './walk.js';

/** Counting stops at whichever comes first. */
export const MOST_CALLS = 5000;
const MOST_EVENTS = 100_000;
const CALLS_A_QUERY = 50;

class Tally {
  calls = 0;
  readonly counts = new Map<string, Traffic['counts'][number]>();
  readonly hangUps = new Map<string, number>();

  constructor(private readonly flow: LiveFlow) {}

  /** A caller who goes round a loop counts once on each of its connections. */
  add({ taken, hungUpAt }: CallPath): void {
    this.calls++;
    const connections = new Map(taken.map((one) => [this.flow.connectionOf(one), one]));
    for (const [connection, passage] of connections) {
      const entry = this.counts.get(connection) ?? { ...passage, count: 0 };
      this.counts.set(connection, { ...entry, count: entry.count + 1 });
    }
    if (hungUpAt !== undefined) this.hangUps.set(hungUpAt, (this.hangUps.get(hungUpAt) ?? 0) + 1);
  }
}

/** Looks at all the tenant's calls, since a script on any extension may run the flow. */
export async function countTraffic(
  context: AdminContext,
  tenant: string,
  query: TrafficQuery,
): Promise<Traffic> {
  const { connection } = context;
  const findFlow = liveFlows(context, tenant);
  const flow = findFlow(query.flow);
  const walk: Walk = {
    column: 'tenant',
    value: tenant,
    from: msOf(query.from),
    to: msOf(query.to),
  };
  const tally = new Tally(flow);
  let counted = 0;
  let eventsRead = 0;
  let position: Position | undefined;
  let oldest: string | null = null;

  let rows = await nextCalls(connection, walk, position, CALLS_A_QUERY);
  while (rows.length > 0 && counted < MOST_CALLS && eventsRead < MOST_EVENTS) {
    const calls = rows.map((row) => callOf(row, context));
    const statuses = new Map(calls.map(({ id, status }) => [id, status]));
    for await (const [id, events] of readTraces(connection, [...statuses.keys()], 'path')) {
      const paths = pathsOf(events, statuses.get(id) ?? 'lost', findFlow);
      const path = paths.find((one) => foldName(one.flow) === foldName(flow.name));
      if (path) tally.add(path);
      eventsRead += events.length;
    }
    counted += calls.length;
    oldest = calls.at(-1)?.startedAt ?? null;
    position = rows.map(positionOf).at(-1);
    rows = await nextCalls(connection, walk, position, CALLS_A_QUERY);
  }

  return {
    definition: flow.definition,
    calls: tally.calls,
    counted,
    since: rows.length > 0 ? oldest : null,
    counts: [...tally.counts.values()],
    hangUps: Object.fromEntries(tally.hangUps),
  };
}
