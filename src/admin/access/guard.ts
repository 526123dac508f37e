import type { FastifyRequest } from 'fastify';
import { DEFAULT_TENANT, foldName, isTenantName } from '../../common/tenant.js';
import type { Connection } from '../../store/database/connection.js';
import { HttpError } from '../http/errors.js';
import type { Account, Role } from './accounts.js';
import { ownerOf } from './credentials.js';

export const LOGIN_COOKIE = 'ivrd_login';

export interface Visitor {
  account: Account | undefined;
  tenant: string;
}

function bearerTokenOf(request: FastifyRequest): string | undefined {
  return /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '')?.[1];
}

/** Decides who is asking, whether they may, and in which tenant. */
export class Guard {
  constructor(
    private readonly connection: Connection,
    private readonly loginMs: number,
  ) {}

  async admit(request: FastifyRequest, role: Role | 'anyone'): Promise<Visitor> {
    const account = await this.identify(request).catch(() => {
      // The store logs an outage once, with its cause.
      throw new HttpError(503, "ivrd's database is unavailable. Calls go on meanwhile.");
    });
    if (!account && role !== 'anyone') throw new HttpError(401, 'Log in, or send an API token.');
    refuseForgery(request);
    if (!account || role === 'anyone') return { account, tenant: DEFAULT_TENANT };

    if (role === 'administrator' && account.role !== role) {
      throw new HttpError(403, 'Only an administrator may do this.');
    }
    return { account, tenant: tenantFor(request, account) };
  }

  private async identify(request: FastifyRequest): Promise<Account | undefined> {
    const token = bearerTokenOf(request);
    if (token) return this.connection.use((session) => ownerOf(session, 'token', token));
    const login = request.cookies[LOGIN_COOKIE];
    if (!login) return undefined;
    return this.connection.use((session) => ownerOf(session, 'session', login, this.loginMs));
  }
}

/** A page elsewhere can make a browser send its cookie, but neither of these headers. */
function refuseForgery(request: FastifyRequest): void {
  if (request.method === 'GET' || request.method === 'HEAD' || bearerTokenOf(request)) return;
  const { 'x-requested-with': sender, 'sec-fetch-site': site = 'same-origin' } = request.headers;
  if (sender === 'ivrd' && site === 'same-origin') return;
  throw new HttpError(403, 'Without an API token, a change needs X-Requested-With: ivrd.');
}

function tenantFor(request: FastifyRequest, account: Account): string {
  const { tenant = account.tenant ?? DEFAULT_TENANT } = request.query as { tenant?: unknown };
  const name = typeof tenant === 'string' ? foldName(tenant) : '';
  if (!isTenantName(name)) {
    throw new HttpError(400, 'A tenant has up to 64 letters, digits and . _ -');
  }
  if (account.tenant !== null && account.tenant !== name) {
    throw new HttpError(403, `This account is confined to the tenant "${account.tenant}".`);
  }
  return name;
}
