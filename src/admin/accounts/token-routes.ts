import { z } from 'zod';
import { addToken, listTokens, tokenView } from '../access/tokens.js';
import type { AdminContext } from '../context.js';
import type { Api } from '../http/api.js';
import { notFound } from '../http/errors.js';
import { rowName } from '../rows/schemas.js';
import { write } from '../rows/sql.js';
import { findManaged, managedBy } from './managed.js';

const role = 'administrator';

export function tokenRoutes(api: Api, { connection }: AdminContext): void {
  api.get(
    '/tokens',
    { summary: 'List API tokens', role, response: z.array(tokenView) },
    ({ account }) =>
      connection.use(async (session) => listTokens(session, await managedBy(session, account))),
  );

  api.post(
    '/tokens',
    {
      summary: 'Make an API token, which acts as its account and is shown only now',
      body: z.object({
        name: rowName,
        account: rowName.optional().describe("By default one's own"),
        days: z.number().int().min(1).max(3650).optional().describe('Until it expires'),
      }),
      response: z.object({ token: z.string() }),
    },
    ({ account, body }) =>
      write(connection, async (session) => {
        const owner = await findManaged(session, account, body.account ?? account.name);
        return { token: await addToken(session, owner, body.name, body.days) };
      }),
  );

  api.delete(
    '/tokens/:id',
    { summary: 'Revoke an API token', params: z.object({ id: z.coerce.number().int() }) },
    ({ account, params: { id } }) =>
      write(connection, async (session) => {
        const tokens = await listTokens(session, await managedBy(session, account));
        if (!tokens.some((token) => token.id === id)) throw notFound('such token');
        await session.query('DELETE FROM credentials WHERE id = ?', [id]);
      }),
  );
}
