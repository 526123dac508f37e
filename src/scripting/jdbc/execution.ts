import { UserError } from '../../common/errors.js';
import type { QueryOptions, SqlConnection } from '../../services/sql/connection.js';
import type { Column, Query, SqlResult } from '../../services/sql/link.js';
import { withReturning } from '../../services/sql/placeholders.js';
import type { HostValue } from '../sandbox.js';
import { integer } from './arguments.js';
import { scalarText } from './value-objects.js';

export type Table = Pick<SqlResult, 'columns' | 'rows'>;

/** The names of the generated columns that are wanted; with none, the database chooses. */
export type WantedKeys = string[] | undefined;

export interface Execution {
  table: Table | undefined;
  /** -1 when there is a table. */
  updateCount: number;
  keys: Table;
}

const RETURN_GENERATED_KEYS = 1;
const KEY: Column = { label: 'GENERATED_KEY', name: 'GENERATED_KEY', table: '', kind: 'bigint' };

export const NO_KEYS: Table = { columns: [KEY], rows: [] };

export function wantedKeys(value: HostValue): WantedKeys {
  if (Array.isArray(value)) return value.filter((item) => typeof item !== 'number').map(scalarText);
  if (value === undefined || value === null) return undefined;
  return integer(value) === RETURN_GENERATED_KEYS ? [] : undefined;
}

export async function execute(
  connection: SqlConnection,
  query: Query,
  wanted: WantedKeys,
  options: QueryOptions,
): Promise<Execution> {
  const { dialect } = connection;
  const asksForRows =
    wanted && (dialect === 'postgresql' || (dialect === 'sqlite' && wanted.length > 0));
  const sql = asksForRows ? withReturning(query.sql, dialect, wanted) : query.sql;
  const result = await connection.query({ ...query, sql }, options);
  const { columns, rows, rowsChanged, insertIds } = result;

  if (columns.length === 0) {
    const key = { ...KEY, name: wanted?.[0] ?? KEY.name };
    const keys = { columns: [key], rows: insertIds.map((id) => [id]) };
    return { table: undefined, updateCount: rowsChanged ?? 0, keys };
  }
  if (wanted && rowsChanged !== undefined) {
    return { table: undefined, updateCount: rowsChanged, keys: { columns, rows } };
  }
  return { table: { columns, rows }, updateCount: -1, keys: NO_KEYS };
}

export function updateCountOf({ table, updateCount }: Execution): number {
  if (table) throw new UserError('the statement gave a result set; use executeQuery');
  return updateCount;
}
