import { z } from 'zod';
import type { AdminContext } from '../context.js';
import type { Api } from '../http/api.js';
import { notFound } from '../http/errors.js';
import { sliceOf } from '../rows/slices.js';
import { findCall } from './call-rows.js';
import { liveFlows } from './live-flow.js';
import { pathsOf } from './path.js';
import {
  callDetailSchema,
  callSchema,
  callsQuery,
  trafficQuery,
  trafficSchema,
  type CallDetail,
  type StoredEvent,
} from './schemas.js';
import { MOST_SEARCHED, searchCalls } from './search.js';
import { readTraces } from './traces.js';
import { countTraffic, MOST_CALLS } from './traffic.js';

export function callRoutes(api: Api, context: AdminContext): void {
  api.get(
    '/calls',
    {
      summary: 'List calls, newest first',
      description: `A request reads about ${MOST_SEARCHED} rows at most, so go on until \`next\` is null.`,
      query: callsQuery,
      response: sliceOf(callSchema),
    },
    ({ tenant, query }) => searchCalls(context, tenant, query),
  );

  api.get(
    '/calls/:id',
    {
      summary: 'Read a call, with its events and its path through each flow',
      params: z.object({ id: z.string() }),
      response: callDetailSchema,
    },
    ({ tenant, params }) => readCall(context, tenant, params.id),
  );

  api.get(
    '/traffic',
    {
      summary: "Count the callers on a flow's connections, and where they hung up",
      description: `It covers at most the latest ${MOST_CALLS} calls of the period.`,
      query: trafficQuery,
      response: trafficSchema,
    },
    ({ tenant, query }) => countTraffic(context, tenant, query),
  );
}

async function readCall(context: AdminContext, tenant: string, id: string): Promise<CallDetail> {
  const call = await findCall(context, tenant, id);
  if (!call) throw notFound(`call "${id}"`);

  let events: StoredEvent[] = [];
  for await (const [, trace] of readTraces(context.connection, [call.id], 'all')) events = trace;

  const findFlow = liveFlows(context, tenant);
  const paths = pathsOf(events, call.status, findFlow).map((path) => ({
    ...path,
    definition: findFlow(path.flow).definition,
  }));
  return { ...call, events, paths };
}
