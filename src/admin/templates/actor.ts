import { DEFAULT_TENANT } from '../../common/tenant.js';
import type { Account } from '../access/accounts.js';
import { HttpError } from '../http/errors.js';
import { compareNames } from '../rows/paging.js';
import type { FlowUse } from './library.js';
import type { NamedRow } from './rows.js';

/** Who makes a request, and in which tenant. */
export interface Actor {
  tenant: string;
  account: Account;
}

export function refuseShared(kind: string, row: NamedRow | undefined, tenant: string): void {
  if (!row || row.tenant === tenant) return;
  throw new HttpError(403, `The ${kind} "${row.name}" belongs to the default tenant.`);
}

/** An account that is confined to one tenant learns nothing of the others. */
export function nameFlows(uses: FlowUse[], { tenant, account }: Actor): string[] {
  const names = uses.map(({ row }) => {
    if (row.tenant === tenant || row.tenant === DEFAULT_TENANT) return row.name;
    return account.tenant === null ? `${row.name} (tenant ${row.tenant})` : 'another tenant’s flow';
  });
  return [...new Set(names)].sort(compareNames);
}
