import { setImmediate as letCallsRun } from 'node:timers/promises';
import { keyOf, type RawRow } from '../cells.js';
import type { Session } from '../database/connection.js';
import { DEFINITION_TABLES, type Parsed, type TableName } from '../definition-tables.js';

export interface TableContent<Row> {
  /** The previous map itself if nothing changed; otherwise unchanged rows are still its objects. */
  rows: ReadonlyMap<string, Row>;
  /** Names that several rows have, in spellings that the database takes for different ones. */
  duplicates: string[];
}

export async function readTable<Name extends TableName>(
  session: Session,
  name: Name,
  previous: ReadonlyMap<string, Parsed[Name]>,
): Promise<TableContent<Parsed[Name]>> {
  const table = DEFINITION_TABLES[name];
  const rows = new Map<string, Parsed[Name]>();
  const duplicates: string[] = [];
  for await (const page of pagesOf(session, name)) {
    for (const raw of page) {
      const row = table.parse(raw);
      const key = keyOf(...table.names(row));
      if (rows.has(key)) duplicates.push(table.names(row).join('/'));
      const old = previous.get(key);
      rows.set(key, old && isSameRow(old, row) ? old : row);
    }
  }
  return { rows: isSameTable(previous, rows) ? previous : rows, duplicates };
}

async function* pagesOf(session: Session, name: TableName): AsyncGenerator<RawRow[]> {
  const { columns, pageSize } = DEFINITION_TABLES[name];
  const select = `SELECT id, tenant, ${columns.join(', ')} FROM ${name}`;
  const order = `ORDER BY id LIMIT ${pageSize}`;
  let page = await session.query<RawRow>(`${select} ${order}`);
  yield page;
  while (page.length === pageSize) {
    await letCallsRun();
    page = await session.query<RawRow>(`${select} WHERE id > ? ${order}`, [page.at(-1)?.id]);
    yield page;
  }
}

function isSameRow<Row extends object>(one: Row, other: Row): boolean {
  return (Object.keys(one) as (keyof Row)[]).every((field) => one[field] === other[field]);
}

function isSameTable<Row>(one: ReadonlyMap<string, Row>, other: ReadonlyMap<string, Row>): boolean {
  if (one.size !== other.size) return false;
  for (const [key, row] of one) {
    if (other.get(key) !== row) return false;
  }
  return true;
}
