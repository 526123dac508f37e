import { z } from 'zod';
import { textOf, type RawRow } from '../../store/cells.js';
import type { Session } from '../../store/database/connection.js';
import { isoTimeOf } from '../rows/sql.js';
import type { Account } from './accounts.js';
import { issue } from './credentials.js';

const DAY_MS = 24 * 60 * 60 * 1000;

export const tokenView = z.object({
  id: z.number(),
  account: z.string(),
  name: z.string(),
  createdAt: z.string().nullable(),
  usedAt: z.string().nullable(),
  expiresAt: z.string().nullable(),
});

export type TokenView = z.output<typeof tokenView>;

export function addToken(
  session: Session,
  account: Account,
  name: string,
  days?: number,
): Promise<string> {
  return issue(session, 'token', { account, name, lifeMs: days && days * DAY_MS });
}

export async function listTokens(session: Session, accounts: Account[]): Promise<TokenView[]> {
  const owners = new Map(accounts.map(({ id, name }) => [id, name]));
  const sql = "SELECT * FROM credentials WHERE kind = 'token' ORDER BY id";
  return (await session.query<RawRow>(sql)).flatMap((row) => {
    const account = owners.get(Number(row.account_id));
    if (account === undefined) return [];
    return {
      id: Number(row.id),
      account,
      name: textOf(row.name),
      createdAt: isoTimeOf(row.created_at),
      usedAt: isoTimeOf(row.used_at),
      expiresAt: isoTimeOf(row.expires_at),
    };
  });
}
