import { z } from 'zod';
import { messageOf } from '../../common/errors.js';
import { planCall, type OutboundRules } from '../../jobs/outbound/plan.js';
import type { RawRow } from '../../store/cells.js';
import type { AdminContext } from '../context.js';
import type { Api } from '../http/api.js';
import { HttpError } from '../http/errors.js';
import { sliceOf } from '../rows/slices.js';
import { forUpdate, sqlTime, updateRow, write } from '../rows/sql.js';
import { listOutbound, outboundCallOf } from './outbound-list.js';
import { addRow, rowWithId } from './rows.js';
import { batchSchema, idParams, orderSchema, outboundQuery, outboundSchema } from './schemas.js';
import type { Order, OutboundCall } from './schemas.js';

const TABLE = 'outbound_calls';

/** They only fill what a row leaves empty, so any sound values give the same verdict on it. */
const SOUND_RULES: OutboundRules = {
  callsPerSecond: 1,
  callsAtOnce: 1,
  maxAttempts: 1,
  ringMs: 1,
  retryMs: 0,
  callerId: 'anonymous',
};

/** What a retry forgets. */
const UNTRIED = {
  status: 'waiting',
  attempts: 0,
  cause: null,
  detail: null,
  not_before: null,
  finished_at: null,
  claim: null,
};

export function outboundRoutes(api: Api, context: AdminContext): void {
  const { connection } = context;
  const one = { params: idParams, response: outboundSchema };

  api.get(
    '/outbound-calls',
    {
      summary: 'List outbound calls, newest first',
      query: outboundQuery,
      response: sliceOf(outboundSchema),
    },
    ({ tenant, query }) => listOutbound(connection, tenant, query),
  );

  api.post(
    '/outbound-calls',
    {
      summary: 'Place a call',
      description:
        'It answers before the call is dialled. Read the call by its id for the outcome.',
      body: orderSchema,
      response: outboundSchema,
    },
    ({ tenant, body }) => {
      const row = rowOf(tenant, body);
      refuseUnsound(context, row);
      return write(connection, async (session) => {
        const id = await addRow(session, TABLE, row);
        return outboundCallOf(await rowWithId(session, TABLE, { tenant, id }));
      });
    },
  );

  api.post(
    '/outbound-calls/batch',
    {
      summary: 'Place many calls, all or none',
      body: batchSchema,
      response: z.object({ ids: z.array(z.number()) }),
    },
    ({ tenant, body }) => {
      const rows = body.calls.map((order) => rowOf(tenant, order));
      rows.forEach((row, index) => refuseUnsound(context, row, index));
      return write(connection, async (session) => {
        const ids: number[] = [];
        for (const row of rows) ids.push(await addRow(session, TABLE, row));
        return { ids };
      });
    },
  );

  api.get('/outbound-calls/:id', { summary: 'Read an outbound call', ...one }, (request) => {
    const key = { tenant: request.tenant, id: request.params.id };
    return connection.use(async (session) => outboundCallOf(await rowWithId(session, TABLE, key)));
  });

  api.post(
    '/outbound-calls/:id/retry',
    { summary: 'Dial a failed call again, with all its attempts', ...one },
    ({ tenant, params: { id } }) =>
      change(context, { tenant, id }, 'failed', (row) => {
        refuseUnsound(context, { ...row, ...UNTRIED });
        return UNTRIED;
      }),
  );

  api.post(
    '/outbound-calls/:id/cancel',
    { summary: 'Cancel a call that is waiting', ...one },
    ({ tenant, params: { id }, account }) =>
      change(context, { tenant, id }, 'waiting', () => ({
        status: 'failed',
        cause: 'cancelled',
        detail: `by ${account.name}`,
        finished_at: sqlTime(Date.now()),
      })),
  );
}

function rowOf(tenant: string, order: Order): RawRow {
  return {
    tenant,
    number: order.number,
    extension: order.extension,
    parameter: order.parameter ?? null,
    not_before: order.notBefore ? sqlTime(Date.parse(order.notBefore)) : null,
    max_attempts: order.maxAttempts ?? null,
    retry_delay: order.retryDelay ?? null,
    ring_timeout: order.ringTimeout ?? null,
    caller_id: order.callerId?.trim() || null,
    switch: order.switch?.trim() || null,
  };
}

/** Applies the dialler's own check. `index` is the call's place in a batch. */
function refuseUnsound({ store }: AdminContext, row: RawRow, index?: number): void {
  try {
    planCall(row, store.definitions, SOUND_RULES);
  } catch (error) {
    const subject = index === undefined ? 'The call' : `Call ${index + 1}`;
    throw new HttpError(400, `${subject} cannot be placed: ${messageOf(error)}`, { index });
  }
}

/** The row is locked, so that a dialler cannot take it between the look and the change. */
function change(
  { connection }: AdminContext,
  key: { tenant: string; id: number },
  expected: OutboundCall['status'],
  changesOf: (row: RawRow) => RawRow,
): Promise<OutboundCall> {
  return write(connection, async (session) => {
    const row = await rowWithId(session, TABLE, key, forUpdate(session));
    const { status } = outboundCallOf(row);
    if (status !== expected) {
      const message = `The status of this call is now "${status}", not "${expected}".`;
      throw new HttpError(409, message, { code: 'stale' });
    }
    const changes = changesOf(row);
    await updateRow(session, TABLE, key.id, changes);
    return outboundCallOf({ ...row, ...changes });
  });
}
