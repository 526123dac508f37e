// An account that is confined to a tenant manages only the accounts of that tenant.
import { foldName } from '../../common/tenant.js';
import type { Session } from '../../store/database/connection.js';
import { listAccounts, type Account } from '../access/accounts.js';
import { HttpError, notFound } from '../http/errors.js';

function reaches(manager: Account, tenant: string | null): boolean {
  return manager.tenant === null || manager.tenant === tenant;
}

export function refuseBeyond(manager: Account, tenant: string | null): void {
  if (reaches(manager, tenant)) return;
  throw new HttpError(403, `This account is confined to the tenant "${manager.tenant}".`);
}

export async function managedBy(session: Session, manager: Account): Promise<Account[]> {
  return (await listAccounts(session)).filter(({ tenant }) => reaches(manager, tenant));
}

export async function findManaged(
  session: Session,
  manager: Account,
  name: string,
): Promise<Account> {
  const accounts = await managedBy(session, manager);
  const account = accounts.find((one) => foldName(one.name) === foldName(name));
  if (!account) throw notFound(`account "${name}"`);
  return account;
}
