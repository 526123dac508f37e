import { foldName } from '../../common/tenant.js';
import { tenantOf } from '../../store/cells.js';
import type { AdminContext } from '../context.js';
import type { Slice } from '../rows/slices.js';
import { callOf, earliestLiveStart, findCall } from './call-rows.js';
import type { CallsQuery, CallSummary } from './schemas.js';
import { msOf, nextCalls, positionOf, type Position, type Walk } from './walk.js';

/** One request reads no more rows than this, however few of them match. */
export const MOST_SEARCHED = 10_000;
const ROWS_A_QUERY = 250;
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
/** Sorts after every id. */
const ANY_ID = '~';

/** Newest first. */
export async function searchCalls(
  context: AdminContext,
  tenant: string,
  query: CallsQuery,
): Promise<Slice<CallSummary>> {
  const { search = '', limit, cursor } = query;
  const named = UUID.test(search) && (await findCall(context, tenant, search));
  if (named) return { items: [named], next: null, cutShort: false };

  const walk = narrowestWalk(context, tenant, query);
  const items: CallSummary[] = [];
  let position = cursor === undefined ? undefined : parseCursor(cursor);
  let lastItem: Position | undefined;

  for (let searched = 0; searched < MOST_SEARCHED;) {
    const count = searched === 0 ? limit + 1 : ROWS_A_QUERY;
    const rows = await nextCalls(context.connection, walk, position, count);
    for (const row of rows) {
      position = positionOf(row);
      if (foldName(tenantOf(row.tenant)) !== foldName(tenant)) continue;
      const call = callOf(row, context);
      if (!matches(call, query)) continue;
      if (items.length === limit) return { items, next: cursorOf(lastItem), cutShort: false };
      items.push(call);
      lastItem = position;
    }
    if (rows.length < count) return { items, next: null, cutShort: false };
    searched += count;
  }

  // The last row read may be another tenant's, whose id must not be given away.
  const time = position?.time ?? '';
  const next = cursorOf(lastItem?.time === time ? lastItem : { time, id: ANY_ID });
  return { items, next, cutShort: items.length < limit };
}

function narrowestWalk(context: AdminContext, tenant: string, query: CallsQuery): Walk {
  const { caller, extension, status } = query;
  const from = msOf(query.from);
  const to = msOf(query.to);
  if (caller) return { column: 'caller', value: caller, from, to };
  if (status === 'live') {
    const earliest = Math.max(from ?? 0, earliestLiveStart(context));
    return { column: 'outcome', value: null, from: earliest, to };
  }
  if (status === 'lost') return { column: 'outcome', value: null, from, to };
  if (extension) return { column: 'extension', value: extension, from, to };
  if (status) return { column: 'outcome', value: status, from, to };
  return { column: 'tenant', value: tenant, from, to };
}

function matches(call: CallSummary, { search, extension, status }: CallsQuery): boolean {
  if (status && call.status !== status) return false;
  if (extension && foldName(call.extension) !== foldName(extension)) return false;
  if (!search) return true;

  const sought = foldName(search);
  // A few digits would be found by chance in many an id.
  const ids = sought.length >= 8 ? [call.id, call.switchCallId] : [];
  return (
    foldName(call.caller).includes(sought) || ids.some((id) => foldName(id).startsWith(sought))
  );
}

function cursorOf(position: Position | undefined): string | null {
  return position ? `${position.time}_${position.id}` : null;
}

function parseCursor(cursor: string): Position {
  const joint = cursor.indexOf('_');
  return { time: cursor.slice(0, joint), id: cursor.slice(joint + 1) };
}
