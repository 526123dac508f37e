import { foldName } from '../../common/tenant.js';
import { keyOf, nameOf, tenantOf, textOf, type RawRow } from '../../store/cells.js';
import type { Session } from '../../store/database/connection.js';
import { forUpdate } from '../rows/sql.js';

export interface FlowRow {
  id: unknown;
  name: string;
  definition: string;
  /** Only a draft has these. */
  basedOn: string;
  savedBy: string;
}

type Table = 'flows' | 'flow_drafts';

/**
 * The newest row of that name, as calls see it. Names are matched here and not in SQL, because
 * SQLite knows the case of ASCII letters only. With `lock`, no other writer can come between.
 */
export async function findRow(
  session: Session,
  table: Table,
  wanted: { tenant: string; name: string; lock: boolean },
): Promise<FlowRow | undefined> {
  const lock = wanted.lock ? forUpdate(session) : '';
  const names = await session.query<RawRow>(
    `SELECT id, tenant, name FROM ${table} ORDER BY id ${lock}`,
  );
  const key = keyOf(wanted.tenant, wanted.name);
  const found = names.findLast((row) => keyOf(tenantOf(row.tenant), nameOf(row.name)) === key);
  if (!found) return undefined;

  const [row = {}] = await session.query<RawRow>(`SELECT * FROM ${table} WHERE id = ? ${lock}`, [
    found.id,
  ]);
  return {
    id: found.id,
    name: nameOf(found.name),
    definition: textOf(row.definition),
    basedOn: textOf(row.based_on),
    savedBy: textOf(row.saved_by),
  };
}

export async function draftNames(session: Session, tenant: string): Promise<string[]> {
  const rows = await session.query<RawRow>('SELECT tenant, name FROM flow_drafts');
  const own = rows.filter((row) => foldName(tenantOf(row.tenant)) === foldName(tenant));
  return own.map((row) => nameOf(row.name));
}
