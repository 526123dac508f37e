import type { WebSite } from '../lab.js';

/** One red pixel. */
export const PNG = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP4z8DwHwAFAAH/VscvDQAAAABJRU5ErkJggg==',
  'base64',
);

/** If it ever ran, the page's title would tell. */
export const SCRIPTED_SVG = Buffer.from(
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 8 8"><title>icon</title>
   <script>top.document.title = 'ran'</script><circle cx="4" cy="4" r="3" fill="#fff"/></svg>`,
);

export const SCRIPT = { script: "$runner.setResult('ok');" };

export function flowOf(...types: string[]) {
  const modules = types.map((type, index) => [`m${index}`, { type }]);
  return { start: 'm0', modules: Object.fromEntries(modules) };
}

export function insert(site: WebSite, table: string, name: string, json: unknown, tenant = '-') {
  const definition = typeof json === 'string' ? json : JSON.stringify(json);
  const sql = `INSERT INTO ${table} (tenant, name, definition) VALUES (?, ?, ?)`;
  return site.sql(sql, [tenant, name, definition]);
}

/** Nothing if there is no such row. */
export async function stored(site: WebSite, table: string, name: string, tenant = '-') {
  const sql = `SELECT definition FROM ${table} WHERE tenant = ? AND name = ?`;
  const [row] = await site.sql(sql, [tenant, name]);
  return row && JSON.parse(row.definition as string);
}

export async function emptyTables(site: WebSite) {
  const tables = ['module_templates', 'icons', 'flows', 'flow_drafts', 'flow_history', 'notes'];
  for (const table of tables) await site.sql(`DELETE FROM ${table}`);
}
