import { z } from 'zod';
import { UserError } from '../../common/errors.js';
import { foldName, isTenantName } from '../../common/tenant.js';
import type { Session } from '../../store/database/connection.js';
import {
  accountSchema,
  addAccount,
  changeAccount,
  removeAccount,
  ROLES,
  setPassword,
  type Account,
} from '../access/accounts.js';
import { hashPassword } from '../access/passwords.js';
import type { AdminContext } from '../context.js';
import type { Api } from '../http/api.js';
import { rowName } from '../rows/schemas.js';
import { write } from '../rows/sql.js';
import { findManaged, managedBy, refuseBeyond } from './managed.js';

const role = 'administrator';
const params = z.object({ name: rowName });

const rights = z.object({
  role: z.enum(ROLES),
  tenant: z
    .string()
    .overwrite(foldName)
    .refine(isTenantName, 'has up to 64 letters, digits and . _ -')
    .nullable()
    .describe('The tenant that it is confined to, or null for all'),
});

/** So an administrator always remains, and a stolen login cannot set its own password. */
async function findOther(session: Session, manager: Account, name: string): Promise<Account> {
  const account = await findManaged(session, manager, name);
  if (account.id !== manager.id) return account;
  throw new UserError('Another administrator must change or remove your own account.');
}

export function accountRoutes(api: Api, { connection }: AdminContext): void {
  api.get(
    '/accounts',
    { summary: 'List accounts', role, response: z.array(accountSchema) },
    ({ account }) => connection.use((session) => managedBy(session, account)),
  );

  api.post(
    '/accounts',
    {
      summary: 'Add an account',
      body: rights.extend({ name: rowName, password: z.string() }),
      response: accountSchema,
    },
    async ({ account, body: { password, ...added } }) => {
      refuseBeyond(account, added.tenant);
      const hash = await hashPassword(password);
      return write(connection, (session) => addAccount(session, added, hash));
    },
  );

  api.put(
    '/accounts/:name',
    {
      summary: "Change another account's role, tenant or password",
      params,
      body: rights.extend({ password: z.string().optional() }),
    },
    async ({ account, params: { name }, body: { password, ...changes } }) => {
      refuseBeyond(account, changes.tenant);
      const hash = password === undefined ? undefined : await hashPassword(password);
      await write(connection, async (session) => {
        const other = await findOther(session, account, name);
        await changeAccount(session, { ...other, ...changes });
        if (hash) await setPassword(session, other, hash);
      });
    },
  );

  api.delete(
    '/accounts/:name',
    { summary: 'Remove another account, with its logins and tokens', params },
    ({ account, params: { name } }) =>
      write(connection, async (session) => {
        await removeAccount(session, await findOther(session, account, name));
      }),
  );
}
