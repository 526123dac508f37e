import { setImmediate as yieldToCalls } from 'node:timers/promises';
import type { RawRow } from '../../store/cells.js';
import type { Connection } from '../../store/database/connection.js';

/**
 * One step of a long read. SQLite runs on the event loop, and promises alone would never let a
 * call in between two steps.
 */
export async function shortQuery(
  connection: Connection,
  sql: string,
  values: unknown[],
): Promise<RawRow[]> {
  await yieldToCalls();
  return connection.use((session) => session.query<RawRow>(sql, values));
}
