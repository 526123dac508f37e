import type { RowCollector } from './row-collector.js';

export type Dialect = 'mysql' | 'postgresql' | 'sqlite';

/** Numbers and dates stay the database's own text, so that nothing is rounded or shifted. */
export type Cell = string | Uint8Array | null;

export type Parameter = Cell | boolean | bigint | number | { decimal: string };

export const COLUMN_KINDS = [
  'text',
  'integer',
  'bigint',
  'decimal',
  'double',
  'boolean',
  'date',
  'time',
  'timestamp',
  'bytes',
] as const;
export type ColumnKind = (typeof COLUMN_KINDS)[number];

export interface Column {
  label: string;
  /** The name before any `AS`, where the database tells it. */
  name: string;
  table: string;
  kind: ColumnKind;
}

export interface Query {
  sql: string;
  parameters: Parameter[];
}

export interface SqlResult {
  /** Empty when the statement gives no result set. */
  columns: Column[];
  rows: Cell[][];
  rowsChanged: number | undefined;
  /** The numbers that MySQL or SQLite gave to inserted rows. */
  insertIds: string[];
}

/** One physical connection, of any dialect. It runs one query at a time. */
export interface Link {
  readonly inTransaction: boolean;
  readonly isBroken: boolean;
  connect(): Promise<void>;
  query(query: Query, collector: RowCollector): Promise<SqlResult>;
  /** Rolls back, and forgets variables, temporary tables and settings. */
  reset(): Promise<void>;
  /** Closes in any state, and stops a running query on the server too. Never rejects. */
  destroy(): Promise<void>;
}

export function cellText(cell: Cell): string | null {
  return cell instanceof Uint8Array ? Buffer.from(cell).toString('utf8') : cell;
}
