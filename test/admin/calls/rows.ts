import { randomUUID } from 'node:crypto';
import { sqlTime } from '../../../src/admin/rows/sql.js';
import type { WebSite } from '../lab.js';

export function insert(site: WebSite, table: string, ...rows: Record<string, unknown>[]) {
  const columns = Object.keys(rows[0]);
  const marks = rows.map(() => `(${columns.map(() => '?')})`);
  return site.sql(`INSERT INTO ${table} (${columns}) VALUES ${marks}`, rows.flatMap(Object.values));
}

export function addFlow(site: WebSite, name: string, modules: Record<string, object>) {
  const definition = JSON.stringify({ start: Object.keys(modules)[0], modules });
  return insert(site, 'flows', { name, definition });
}

/** Rows of calls that are long past, or too many to make. Gives their ids. */
export async function addCalls(
  site: WebSite,
  count: number,
  columnsOf: (index: number) => Record<string, unknown> & { at: number },
) {
  const rows = Array.from({ length: count }, (_, index) => {
    const { at, ...columns } = columnsOf(index);
    const times = { started_at: sqlTime(at), ended_at: sqlTime(at + 42_000) };
    return { id: randomUUID(), extension: '1', outcome: 'completed', ...times, ...columns };
  });
  for (let start = 0; start < count; start += 1000) {
    await insert(site, 'calls', ...rows.slice(start, start + 1000));
  }
  return rows.map(({ id }) => id);
}
