import {
  EntitySchema,
  type EntitySchemaColumnOptions as Column,
  type EntitySchemaIndexOptions as Index,
} from 'typeorm';
import { DEFAULT_TENANT } from '../../common/tenant.js';
import type { Dialect } from '../database/location.js';

export type Columns = ReturnType<typeof columnsFor>;

/** The column types, which differ between the two databases. */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- it defines Columns
export function columnsFor(dialect: Dialect) {
  const sqlite = dialect === 'sqlite';
  const string = (length: number): Column => ({ type: 'varchar', length });
  // On MySQL the table's own collation ignores case.
  const name = (length: number): Column =>
    sqlite ? { ...string(length), collation: 'NOCASE' } : string(length);
  const uuid: Column = sqlite ? string(36) : { ...string(36), collation: 'utf8mb4_bin' };
  const text: Column = { type: sqlite ? 'text' : 'longtext' };
  const bytes: Column = { type: sqlite ? 'blob' : 'longblob' };
  const time: Column = sqlite ? { type: 'datetime' } : { type: 'datetime', precision: 3 };
  const integer: Column = { type: 'integer' };
  const id: Column = { ...integer, primary: true, generated: 'increment' };
  const tenant: Column = { ...name(64), default: DEFAULT_TENANT };
  const named = { id, tenant, name: name(255) };

  return { string, name, uuid, text, bytes, time, integer, id, tenant, named };
}

export function entity<Row>(
  table: string,
  properties: Record<keyof Row, Column>,
  indices: Index[] = [],
): EntitySchema {
  const columns: Record<string, Column> = {};
  for (const [property, column] of Object.entries<Column>(properties)) {
    const name = property.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
    columns[property] = { ...column, name };
  }
  return new EntitySchema({ name: table, tableName: table, columns, indices });
}

export function optional(column: Column): Column {
  return { ...column, nullable: true };
}

export function unique(name: string, ...columnsAfterTenant: string[]): Index {
  return { name, columns: ['tenant', ...columnsAfterTenant], unique: true };
}
