import { textOf, type RawRow } from '../../store/cells.js';
import type { Connection } from '../../store/database/connection.js';
import { shortQuery } from '../rows/short-query.js';
import { sqlTime } from '../rows/sql.js';

/** A place in the order of calls. The time is as the database stores it. */
export interface Position {
  time: string;
  id: string;
}

/** A stretch of one of the indexes of `calls`, each of which is a column and then `started_at`. */
export interface Walk {
  column: 'tenant' | 'caller' | 'extension' | 'outcome';
  value: string | null;
  from?: number;
  to?: number;
}

export function positionOf({ started_at: time, id }: RawRow): Position {
  return { time: time instanceof Date ? sqlTime(time) : textOf(time), id: textOf(id) };
}

/**
 * The next `count` calls, newest first. No other condition goes into the query, and the index is
 * named, so that the database can never read more rows than it returns.
 */
export function nextCalls(
  connection: Connection,
  { column, value, from, to }: Walk,
  after: Position | undefined,
  count: number,
): Promise<RawRow[]> {
  const conditions: [sql: string, ...values: string[]][] = [
    value === null ? [`${column} IS NULL`] : [`${column} = ?`, value],
  ];
  if (from !== undefined) conditions.push(['started_at >= ?', sqlTime(from)]);
  // Only the nearer upper bound, or SQLite may start from the other.
  if (after && (to === undefined || after.time < sqlTime(to))) {
    const { time, id } = after;
    conditions.push(['started_at <= ? AND (started_at < ? OR id < ?)', time, time, id]);
  } else if (to !== undefined) {
    conditions.push(['started_at < ?', sqlTime(to)]);
  }

  const isSqlite = connection.target.dialect === 'sqlite';
  const index = isSqlite ? `INDEXED BY calls_${column}` : `FORCE INDEX (calls_${column})`;
  return shortQuery(
    connection,
    `SELECT * FROM calls ${index} WHERE ${conditions.map(([sql]) => sql).join(' AND ')}
     ORDER BY started_at DESC, id DESC LIMIT ${count}`,
    conditions.flatMap(([, ...values]) => values),
  );
}

export function msOf(time: string | undefined): number | undefined {
  return time === undefined ? undefined : Date.parse(time);
}
