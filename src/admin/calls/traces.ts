import { textOf, type RawRow } from '../../store/cells.js';
import type { Connection } from '../../store/database/connection.js';
import { shortQuery } from '../rows/short-query.js';
import { isoTimeOf } from '../rows/sql.js';
import type { StoredEvent } from './schemas.js';

const EVENTS_A_QUERY = 500;

/** What to read of each event. A path needs the data of modules only. */
const DATA = { all: 'data', path: "CASE WHEN type = 'module' THEN data END" };

/** Each call's events, in order. A call that has none is left out. */
export async function* readTraces(
  connection: Connection,
  callIds: string[],
  detail: keyof typeof DATA,
): AsyncGenerator<[callId: string, events: StoredEvent[]]> {
  let callId = '';
  let events: StoredEvent[] = [];
  let rows: RawRow[];
  do {
    const pending = callIds.filter((id) => id >= callId);
    if (pending.length === 0) break;
    rows = await shortQuery(
      connection,
      `SELECT call_id, seq, occurred_at, type, ${DATA[detail]} AS data FROM call_events
       WHERE call_id IN (${pending.map(() => '?').join()}) AND (call_id <> ? OR seq > ?)
       ORDER BY call_id, seq LIMIT ${EVENTS_A_QUERY}`,
      [...pending, callId, events.at(-1)?.seq ?? 0],
    );
    for (const row of rows) {
      if (row.call_id !== callId) {
        if (events.length > 0) yield [callId, events];
        callId = textOf(row.call_id);
        events = [];
      }
      events.push(eventOf(row));
    }
  } while (rows.length === EVENTS_A_QUERY);
  if (events.length > 0) yield [callId, events];
}

function eventOf(row: RawRow): StoredEvent {
  return {
    seq: Number(row.seq),
    at: isoTimeOf(row.occurred_at),
    type: textOf(row.type),
    data: dataOf(textOf(row.data)),
  };
}

/** A row written by hand may hold anything. */
function dataOf(text: string): StoredEvent['data'] {
  if (text === '') return {};
  try {
    const data: unknown = JSON.parse(text);
    const isObject = typeof data === 'object' && data !== null && !Array.isArray(data);
    return isObject ? (data as StoredEvent['data']) : { text };
  } catch {
    return { text };
  }
}
