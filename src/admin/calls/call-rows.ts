import { nameOf, textOf, type RawRow } from '../../store/cells.js';
import type { AdminContext } from '../context.js';
import { shortQuery } from '../rows/short-query.js';
import { isoTimeOf } from '../rows/sql.js';
import type { CallStatus, CallSummary } from './schemas.js';

/** A call that began before this has passed every limit, so its controller must have died. */
export function earliestLiveStart({ clock, limits }: AdminContext): number {
  return clock.now() - limits.callMs - limits.afterHangUpMs;
}

export function callOf(row: RawRow, context: AdminContext): CallSummary {
  const startedAt = isoTimeOf(row.started_at);
  const mayBeLive = Date.parse(startedAt ?? '') >= earliestLiveStart(context);
  const outcome = nameOf(row.outcome).toLowerCase() as CallStatus | '';
  return {
    id: textOf(row.id),
    extension: textOf(row.extension),
    caller: textOf(row.caller),
    switch: textOf(row.switch),
    switchCallId: textOf(row.switch_call_id),
    startedAt,
    answeredAt: isoTimeOf(row.answered_at),
    endedAt: isoTimeOf(row.ended_at),
    status: outcome || (mayBeLive ? 'live' : 'lost'),
  };
}

export async function findCall(
  context: AdminContext,
  tenant: string,
  id: string,
): Promise<CallSummary | undefined> {
  const sql = 'SELECT * FROM calls WHERE id = ? AND tenant = ?';
  const [row] = await shortQuery(context.connection, sql, [id.toLowerCase(), tenant]);
  return row && callOf(row, context);
}
