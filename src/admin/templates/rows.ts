import { DEFAULT_TENANT, foldName } from '../../common/tenant.js';
import { keyOf, nameOf, tenantOf, textOf, type RawRow } from '../../store/cells.js';
import type { Session } from '../../store/database/connection.js';
import { forUpdate } from '../rows/sql.js';

export interface NamedRow {
  id: unknown;
  /** Folded. */
  tenant: string;
  name: string;
}

export interface DefinitionRow extends NamedRow {
  definition: string;
}

export function namedRowOf(row: RawRow): NamedRow {
  return { id: row.id, tenant: foldName(tenantOf(row.tenant)), name: nameOf(row.name) };
}

/** Of every tenant, oldest first. With `lock`, no other writer can come between. */
export async function readDefinitions(
  session: Session,
  table: 'module_templates' | 'flows' | 'flow_drafts',
  lock: boolean,
): Promise<DefinitionRow[]> {
  const rows = await session.query<RawRow>(
    `SELECT id, tenant, name, definition FROM ${table} ORDER BY id ${lock ? forUpdate(session) : ''}`,
  );
  return rows.map((row) => ({ ...namedRowOf(row), definition: textOf(row.definition) }));
}

/**
 * Finds rows as calls do: the tenant's own, then the default tenant's. Names are matched here and
 * not in SQL, because SQLite knows the case of ASCII letters only.
 */
export class RowIndex<Row extends NamedRow> {
  private readonly byKey: Map<string, Row>;

  constructor(rows: Row[]) {
    this.byKey = new Map(rows.map((row) => [keyOf(row.tenant, row.name), row]));
  }

  get all(): Row[] {
    return [...this.byKey.values()];
  }

  own(tenant: string, name: string): Row | undefined {
    return this.byKey.get(keyOf(tenant, name));
  }

  find(tenant: string, name: string): Row | undefined {
    return this.own(tenant, name) ?? this.own(DEFAULT_TENANT, name);
  }

  seenBy(tenant: string): Row[] {
    return this.all.filter((row) => this.find(tenant, row.name) === row);
  }
}
