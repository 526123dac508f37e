import { keyOf, type RawRow } from '../../store/cells.js';
import type { Session } from '../../store/database/connection.js';
import { DEFINITION_TABLES, type Parsed, type TableName } from '../../store/definition-tables.js';
import { forUpdate, insertRow, updateRow } from './sql.js';

/** The columns that identify a row, tenant first, with their values. */
export type RowKey = { tenant: string } & Record<string, string>;

export interface Found<Row> {
  id: unknown;
  row: Row;
}

/** The row that a call would use, parsed as in a snapshot. In a transaction it stays locked. */
export async function findRow<Name extends TableName>(
  session: Session,
  table: Name,
  key: RowKey,
): Promise<Found<Parsed[Name]> | undefined> {
  const layout = DEFINITION_TABLES[table];
  const wanted = keyOf(...Object.values(key));
  const isWanted = (raw: RawRow): boolean => keyOf(...layout.names(layout.parse(raw))) === wanted;
  const select = async (where: RawRow): Promise<RawRow | undefined> => {
    const conditions = Object.keys(where).map((column) => `${column} = ?`);
    const sql = `SELECT * FROM ${table} WHERE ${conditions.join(' AND ')} ${forUpdate(session)}`;
    return (await session.query<RawRow>(sql, Object.values(where))).find(isWanted);
  };

  let raw = await select(key);
  if (!raw) {
    // The index misses a name with stray spaces and, on SQLite, one such as É for é.
    const sql = `SELECT id, ${Object.keys(key).join(', ')} FROM ${table} ORDER BY id DESC`;
    const match = (await session.query<RawRow>(sql)).find(isWanted);
    raw = match && (await select({ id: match.id }));
  }
  return raw && { id: raw.id, row: layout.parse(raw) };
}

/** Updates the row that was found, or else adds one. */
export function putRow(
  session: Session,
  table: TableName,
  found: Found<unknown> | undefined,
  { key, columns }: { key: RowKey; columns: RawRow },
): Promise<void> {
  if (found) return updateRow(session, table, found.id, columns);
  return insertRow(session, table, { ...key, ...columns });
}

export async function deleteRow(
  session: Session,
  table: TableName,
  { id }: Found<unknown>,
): Promise<void> {
  await session.query(`DELETE FROM ${table} WHERE id = ?`, [id]);
}
