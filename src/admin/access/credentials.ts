import { createHash, randomBytes } from 'node:crypto';
import type { RawRow } from '../../store/cells.js';
import type { Session } from '../../store/database/connection.js';
import { isBusy } from '../../store/database/failures.js';
import { forUpdate, insertRow, isoTimeOf, sqlTime, updateRow } from '../rows/sql.js';
import { hasAccounts, parseAccount, type Account } from './accounts.js';

export type Kind = 'session' | 'token' | 'setup';

const SETUP_MS = 24 * 60 * 60 * 1000;
/** Use is noted only this often, so that reading pages seldom writes. */
const NOTE_USE_MS = 60_000;

/** A secret has 256 random bits, so a quick hash is enough. */
function hashOf(secret: string): string {
  return createHash('sha256').update(secret).digest('hex');
}

/** Resolves to the secret, which is stored nowhere. */
export async function issue(
  session: Session,
  kind: Kind,
  { account, name = '', lifeMs }: { account?: Account; name?: string; lifeMs?: number },
): Promise<string> {
  const now = Date.now();
  const secret = (kind === 'token' ? 'ivrd_' : '') + randomBytes(32).toString('base64url');
  await session.query('DELETE FROM credentials WHERE expires_at < ?', [sqlTime(now)]);
  await insertRow(session, 'credentials', {
    kind,
    name,
    secret_hash: hashOf(secret),
    account_id: account?.id ?? null,
    created_at: sqlTime(now),
    expires_at: lifeMs === undefined ? null : sqlTime(now + lifeMs),
  });
  return secret;
}

/** Whose session or token this is. With `renewMs`, it then lasts that much longer. */
export async function ownerOf(
  session: Session,
  kind: Kind,
  secret: string,
  renewMs?: number,
): Promise<Account | undefined> {
  const now = Date.now();
  const [row] = await session.query<RawRow>(
    `SELECT a.id, a.name, a.role, a.tenant, c.id AS credential, c.used_at
     FROM credentials c JOIN accounts a ON a.id = c.account_id
     WHERE c.secret_hash = ? AND c.kind = ? AND (c.expires_at IS NULL OR c.expires_at > ?)`,
    [hashOf(secret), kind, sqlTime(now)],
  );
  if (!row) return undefined;

  const usedAt = new Date(isoTimeOf(row.used_at) ?? 0).getTime();
  if (now - usedAt > Math.min(NOTE_USE_MS, (renewMs ?? Infinity) / 2)) {
    const renewal = renewMs === undefined ? {} : { expires_at: sqlTime(now + renewMs) };
    const use = { used_at: sqlTime(now), ...renewal };
    // Somebody's open SQL transaction must not keep everyone from reading.
    await updateRow(session, 'credentials', row.credential, use).catch((error: unknown) => {
      if (!isBusy(error)) throw error;
    });
  }
  return parseAccount(row);
}

export async function revoke(session: Session, secret: string): Promise<void> {
  await session.query('DELETE FROM credentials WHERE secret_hash = ?', [hashOf(secret)]);
}

/** The secret of a link that makes the first account; undefined once there is one. */
export async function offerSetup(session: Session): Promise<string | undefined> {
  if (await hasAccounts(session)) return undefined;
  return issue(session, 'setup', { lifeMs: SETUP_MS });
}

export async function isSetupSecret(session: Session, secret: string): Promise<boolean> {
  const rows = await session.query(
    `SELECT id FROM credentials
     WHERE secret_hash = ? AND kind = 'setup' AND expires_at > ? ${forUpdate(session)}`,
    [hashOf(secret), sqlTime(Date.now())],
  );
  return rows.length > 0 && !(await hasAccounts(session));
}
