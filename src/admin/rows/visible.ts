import { DEFAULT_TENANT, foldName } from '../../common/tenant.js';
import type { Owned } from '../../store/definitions.js';
import { compareNames } from './paging.js';

/** A tenant's own rows, and those of the default tenant that they do not hide, by name. */
export function visibleTo<Row extends Owned<{ name: string }>>(tenant: string, rows: Row[]): Row[] {
  const visible = new Map<string, Row>();
  for (const owner of [DEFAULT_TENANT, tenant]) {
    for (const row of rows) {
      if (foldName(row.tenant) === owner) visible.set(foldName(row.name), row);
    }
  }
  return [...visible.values()].sort((one, other) => compareNames(one.name, other.name));
}
