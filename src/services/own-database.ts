import { DateTime } from 'luxon';
import { textOf, type RawRow } from '../store/cells.js';
import type { Connection } from '../store/database/connection.js';
import { fitTime } from '../store/journal-writer/values.js';

export type Query = (sql: string, values: unknown[]) => Promise<RawRow[]>;

/** For single statements, which need no transaction. */
export function queryOn(connection: Connection): Query {
  return (sql, values) => connection.use((session) => session.query<RawRow>(sql, values));
}

export function storedTime(ms: number): string {
  return fitTime(new Date(ms));
}

/** MySQL's driver gives a Date, and SQLite text. What cannot be read counts as 1970. */
export function timeOf(cell: unknown): number {
  if (cell instanceof Date) return cell.getTime() || 0;
  return DateTime.fromISO(textOf(cell).replace(' ', 'T'), { zone: 'utc' }).toMillis() || 0;
}

/** One `?` for each value, with commas between. */
export function marksFor(values: unknown[]): string {
  return values.map(() => '?').join(', ');
}
