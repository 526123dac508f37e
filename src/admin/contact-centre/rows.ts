import { foldName } from '../../common/tenant.js';
import { tenantOf, type RawRow } from '../../store/cells.js';
import type { Session } from '../../store/database/connection.js';
import { notFound } from '../http/errors.js';
import { insertRow } from '../rows/sql.js';

const LAST_ID = { sqlite: 'last_insert_rowid()', mysql: 'LAST_INSERT_ID()' };

/** Decided here and not in SQL, so that it agrees with what calls see. */
function belongsTo(row: RawRow, tenant: string): boolean {
  return foldName(tenantOf(row.tenant)) === foldName(tenant);
}

/** For the small tables. `lock` is empty, or what `forUpdate` gives. */
export async function rowsOfTenant(
  session: Session,
  table: 'queues' | 'queue_agents' | 'schedules',
  tenant: string,
  lock = '',
): Promise<RawRow[]> {
  const rows = await session.query<RawRow>(`SELECT * FROM ${table} ORDER BY id ${lock}`);
  return rows.filter((row) => belongsTo(row, tenant));
}

const NOUNS = { outbound_calls: 'outbound call', schedules: 'schedule' };

/** Throws a 404, also for another tenant's row. */
export async function rowWithId(
  session: Session,
  table: keyof typeof NOUNS,
  { tenant, id }: { tenant: string; id: number },
  lock = '',
): Promise<RawRow> {
  const [row] = await session.query<RawRow>(`SELECT * FROM ${table} WHERE id = ? ${lock}`, [id]);
  if (!row || !belongsTo(row, tenant)) throw notFound(`${NOUNS[table]} ${id}`);
  return row;
}

/** Resolves to the new row's id. */
export async function addRow(session: Session, table: string, row: RawRow): Promise<number> {
  await insertRow(session, table, row);
  const [added] = await session.query<RawRow>(`SELECT ${LAST_ID[session.dialect]} AS id`);
  return Number(added?.id);
}

export function numberOf(cell: unknown): number | null {
  const value = Number(cell ?? NaN);
  return Number.isFinite(value) ? value : null;
}
