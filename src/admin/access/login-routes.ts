import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import type { AdminContext } from '../context.js';
import type { Api } from '../http/api.js';
import { HttpError } from '../http/errors.js';
import { write } from '../rows/sql.js';
import { accountSchema, addAccount, hasAccounts, setPassword, type Account } from './accounts.js';
import { tryPassword } from './attempts.js';
import { isSetupSecret, issue, revoke } from './credentials.js';
import { LOGIN_COOKIE } from './guard.js';
import { hashPassword, LONGEST_PASSWORD } from './passwords.js';

const password = z.string().max(LONGEST_PASSWORD);
const login = z.object({ name: z.string().trim().min(1).max(255), password });
const state = z.object({ account: accountSchema.nullable(), needsSetup: z.boolean() });
export type LoginState = z.output<typeof state>;

const COOKIE = { path: '/', httpOnly: true, sameSite: 'strict', secure: 'auto' } as const;

export function loginRoutes(api: Api, { connection, log }: AdminContext, lifeMs: number): void {
  async function logIn(account: Account, reply: FastifyReply): Promise<Account> {
    const secret = await write(connection, (sql) => issue(sql, 'session', { account, lifeMs }));
    reply.setCookie(LOGIN_COOKIE, secret, COOKIE);
    return account;
  }

  api.get(
    '/login',
    { summary: 'Tell who is logged in', role: 'anyone', response: state },
    async ({ account }): Promise<LoginState> => ({
      account: account ?? null,
      needsSetup: !account && !(await connection.use(hasAccounts)),
    }),
  );

  api.post(
    '/login',
    { summary: 'Log in', role: 'anyone', body: login, response: accountSchema },
    async ({ body, request: { ip }, reply }) => {
      const account = await tryPassword(connection, { ...body, address: ip }, body.password);
      if (account) return logIn(account, reply);
      log.warn('a login failed', { address: ip });
      throw new HttpError(400, 'The user name or password is wrong.');
    },
  );

  api.delete('/login', { summary: 'Log out', role: 'anyone' }, async ({ request, reply }) => {
    const secret = request.cookies[LOGIN_COOKIE];
    if (secret) await connection.use((session) => revoke(session, secret));
    reply.clearCookie(LOGIN_COOKIE, COOKIE);
  });

  api.post(
    '/setup',
    {
      summary: 'Make the first account, with the secret of the link that ivrd logged',
      role: 'anyone',
      body: login.extend({ secret: z.string().max(255) }),
      response: accountSchema,
    },
    async ({ body: { name, password, secret }, reply }) => {
      const refusal = new HttpError(403, 'This set-up link has been used, or has expired.');
      // Checked twice: first to spare the hashing, then against a second use meanwhile.
      if (!(await connection.use((session) => isSetupSecret(session, secret)))) throw refusal;
      const hash = await hashPassword(password);
      const account = await write(connection, async (session) => {
        if (!(await isSetupSecret(session, secret))) throw refusal;
        return addAccount(session, { name, role: 'administrator', tenant: null }, hash);
      });
      return logIn(account, reply);
    },
  );

  api.put(
    '/login/password',
    {
      summary: "Change one's own password, which ends one's other logins",
      role: 'viewer',
      body: z.object({ current: password, password }),
    },
    async ({ account, body, request, reply }) => {
      const attempt = { name: account.name, address: request.ip };
      if (!(await tryPassword(connection, attempt, body.current))) {
        throw new HttpError(400, 'The current password is wrong.');
      }
      const hash = await hashPassword(body.password);
      await write(connection, (session) => setPassword(session, account, hash));
      await logIn(account, reply);
    },
  );
}
