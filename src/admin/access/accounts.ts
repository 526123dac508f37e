import { z } from 'zod';
import { UserError } from '../../common/errors.js';
import { foldName } from '../../common/tenant.js';
import { nameOf, tenantOf, textOf, type RawRow } from '../../store/cells.js';
import type { Session } from '../../store/database/connection.js';
import { insertRow, sqlTime, updateRow } from '../rows/sql.js';

export const ROLES = ['administrator', 'viewer'] as const;
export type Role = (typeof ROLES)[number];

export const accountSchema = z.object({
  id: z.number(),
  name: z.string(),
  role: z.enum(ROLES),
  tenant: z.string().nullable().describe('The tenant that it is confined to, or null for all'),
});

export type Account = z.output<typeof accountSchema>;

/** No tenant can have this name. */
const EVERY_TENANT = '*';

export function parseAccount(row: RawRow): Account {
  const tenant = tenantOf(row.tenant);
  return {
    id: Number(row.id),
    name: nameOf(row.name),
    role: foldName(nameOf(row.role)) === 'administrator' ? 'administrator' : 'viewer',
    tenant: tenant === EVERY_TENANT ? null : foldName(tenant),
  };
}

export async function listAccounts(session: Session): Promise<Account[]> {
  const sql = 'SELECT id, name, role, tenant FROM accounts ORDER BY name';
  return (await session.query<RawRow>(sql)).map(parseAccount);
}

export async function hasAccounts(session: Session): Promise<boolean> {
  return (await session.query('SELECT id FROM accounts LIMIT 1')).length > 0;
}

export async function findAccount(session: Session, name: string): Promise<Account | undefined> {
  const accounts = await listAccounts(session);
  return accounts.find((account) => foldName(account.name) === foldName(name));
}

export async function passwordHashOf(session: Session, { id }: Account): Promise<string> {
  const sql = 'SELECT password_hash FROM accounts WHERE id = ?';
  const [row] = await session.query<RawRow>(sql, [id]);
  return textOf(row?.password_hash);
}

export async function addAccount(
  session: Session,
  { name, role, tenant }: Omit<Account, 'id'>,
  passwordHash: string,
): Promise<Account> {
  if (!/^[\p{L}\p{N}][\p{L}\p{N}._@+-]{0,254}$/u.test(name)) {
    throw new UserError('A user name has letters, digits and . _ @ + -, with no spaces.');
  }
  if (await findAccount(session, name)) throw new UserError(`The name "${name}" is taken.`);
  await insertRow(session, 'accounts', {
    name,
    role,
    tenant: tenant ?? EVERY_TENANT,
    password_hash: passwordHash,
    created_at: sqlTime(Date.now()),
  });
  const account = (await findAccount(session, name)) as Account;
  // A row deleted by SQL leaves its credentials behind, and a restored dump may reuse its id.
  await session.query("DELETE FROM credentials WHERE account_id = ? OR kind = 'setup'", [
    account.id,
  ]);
  return account;
}

export function changeAccount(session: Session, { id, role, tenant }: Account): Promise<void> {
  return updateRow(session, 'accounts', id, { role, tenant: tenant ?? EVERY_TENANT });
}

/** Ends the account's logins, and lifts its lock-out. Its API tokens go on working. */
export async function setPassword(session: Session, account: Account, hash: string): Promise<void> {
  const { id, name } = account;
  await updateRow(session, 'accounts', id, { password_hash: hash });
  await session.query("DELETE FROM credentials WHERE account_id = ? AND kind = 'session'", [id]);
  await session.query('DELETE FROM login_attempts WHERE name = ?', [foldName(name)]);
}

export async function removeAccount(session: Session, { id }: Account): Promise<void> {
  await session.query('DELETE FROM credentials WHERE account_id = ?', [id]);
  await session.query('DELETE FROM accounts WHERE id = ?', [id]);
}
