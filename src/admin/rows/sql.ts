import { textOf, type RawRow } from '../../store/cells.js';
import type { Connection, Session } from '../../store/database/connection.js';
import { inTransaction } from '../../store/database/transaction.js';
import type { Store } from '../../store/store.js';

/** One transaction. `work` runs again from its start if the database was locked. */
export function write<Result>(
  connection: Connection,
  work: (session: Session) => Promise<Result>,
): Promise<Result> {
  return connection.use((session) => inTransaction(session, 'write', () => work(session)));
}

/** Writes, then reloads the snapshot, so that the very next call sees the change. */
export async function save<Result>(
  { connection, store }: { connection: Connection; store: Store },
  work: (session: Session) => Promise<Result>,
): Promise<Result> {
  const result = await write(connection, work);
  await store.reload();
  return result;
}

/** For the end of a SELECT. A write transaction on SQLite already holds the only lock. */
export function forUpdate(session: Session): string {
  return session.dialect === 'mysql' ? 'FOR UPDATE' : '';
}

export async function insertRow(session: Session, table: string, row: RawRow): Promise<void> {
  const columns = Object.keys(row);
  const marks = columns.map(() => '?').join(', ');
  const sql = `INSERT INTO ${table} (${columns.join(', ')}) VALUES (${marks})`;
  await session.query(sql, Object.values(row));
}

export async function updateRow(
  session: Session,
  table: string,
  id: unknown,
  row: RawRow,
): Promise<void> {
  const assignments = Object.keys(row).map((column) => `${column} = ?`);
  const sql = `UPDATE ${table} SET ${assignments.join(', ')} WHERE id = ?`;
  await session.query(sql, [...Object.values(row), id]);
}

/** A time as both databases store and compare it. */
export function sqlTime(time: Date | number): string {
  return new Date(time).toISOString().replace('T', ' ').slice(0, -1);
}

/** A time column in ISO 8601. MySQL gives a Date, and SQLite text in UTC. */
export function isoTimeOf(cell: unknown): string | null {
  const text = textOf(cell).replace(' ', 'T').replace(/Z$/, '');
  const time = cell instanceof Date ? cell : new Date(`${text}Z`);
  return Number.isNaN(time.getTime()) ? null : time.toISOString();
}

/** A pattern for `LIKE ? ESCAPE '!'`. */
export function containing(text: string): string {
  return `%${text.replace(/[!%_]/g, '!$&')}%`;
}
