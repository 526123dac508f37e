import * as accounts from '../../admin/access/accounts.js';
import type { Account, Role } from '../../admin/access/accounts.js';
import { hashPassword } from '../../admin/access/passwords.js';
import { addToken } from '../../admin/access/tokens.js';
import { write } from '../../admin/rows/sql.js';
import { UserError } from '../../common/errors.js';
import { foldName } from '../../common/tenant.js';
import type { Session } from '../../store/database/connection.js';
import { askPassword } from '../ask-password.js';
import { loadExistingSite, warnOfNewSite } from '../existing-site.js';
import { loadSettings, type Settings } from '../settings.js';
import { withStore } from '../with-store.js';

export interface AddOptions {
  role: Role;
  tenant?: string;
}

export interface TokenOptions {
  name: string;
  days?: number;
}

function inDatabase<Result>(
  work: (session: Session) => Promise<Result>,
  settings: Settings = loadExistingSite(),
): Promise<Result> {
  return withStore(settings, async (store) => write(await store.connect(), work));
}

async function existing(session: Session, name: string): Promise<Account> {
  const account = await accounts.findAccount(session, name);
  if (!account) throw new UserError(`there is no account "${name}"; see ivrd user list`);
  return account;
}

function reachOf({ tenant }: Account): string {
  return tenant === null ? 'all tenants' : `tenant ${tenant}`;
}

export async function add(name: string, { role, tenant }: AddOptions): Promise<void> {
  // The first account may be made before the first start.
  const settings = loadSettings();
  const hash = await hashPassword(await askPassword());
  warnOfNewSite(settings);
  const wanted = { name, role, tenant: tenant === undefined ? null : foldName(tenant) };
  const account = await inDatabase(
    (session) => accounts.addAccount(session, wanted, hash),
    settings,
  );
  console.log(`Added ${account.name}: ${account.role}, ${reachOf(account)}.`);
}

export async function list(): Promise<void> {
  const all = await inDatabase(accounts.listAccounts);
  if (all.length === 0) console.error('There are no accounts. Add one: ivrd user add NAME');
  const width = Math.max(...all.map(({ name }) => name.length));
  for (const account of all) {
    console.log(`${account.name.padEnd(width)}  ${account.role.padEnd(13)}  ${reachOf(account)}`);
  }
}

export async function password(name: string): Promise<void> {
  // Nobody should type a password twice only to learn that the name was wrong.
  await inDatabase((session) => existing(session, name));
  const hash = await hashPassword(await askPassword());
  await inDatabase(async (session) => {
    await accounts.setPassword(session, await existing(session, name), hash);
  });
  console.log(`Changed the password of ${name}, whose logins have ended.`);
}

export async function remove(name: string): Promise<void> {
  await inDatabase(async (session) =>
    accounts.removeAccount(session, await existing(session, name)),
  );
  console.log(`Removed ${name}.`);
}

/** Prints only the token, so that a script can take it. */
export async function token(name: string, options: TokenOptions): Promise<void> {
  const secret = await inDatabase(async (session) => {
    return addToken(session, await existing(session, name), options.name, options.days);
  });
  console.log(secret);
}
