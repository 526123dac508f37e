import { randomBytes } from 'node:crypto';
import type { Session } from '../store/database/connection.js';

/** Fixed, so that of two controllers that start together only one can insert it. */
const ID = -1;

async function readKey(session: Session): Promise<string | undefined> {
  const sql = 'SELECT secret_hash FROM credentials WHERE id = ?';
  const [row] = await session.query<{ secret_hash: string }>(sql, [ID]);
  return row?.secret_hash;
}

/** The random key of all controllers on this database. Its row has no account, so it is no login. */
export async function siteKey(session: Session): Promise<Buffer> {
  let key = await readKey(session);
  if (key === undefined) {
    key = randomBytes(32).toString('hex');
    try {
      await session.query(
        `INSERT INTO credentials (id, kind, secret_hash, created_at)
         VALUES (?, 'media', ?, CURRENT_TIMESTAMP)`,
        [ID, key],
      );
    } catch (error) {
      key = await readKey(session);
      if (key === undefined) throw error;
    }
  }
  return Buffer.from(key, 'hex');
}
