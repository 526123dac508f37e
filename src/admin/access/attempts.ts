import { foldName } from '../../common/tenant.js';
import type { RawRow } from '../../store/cells.js';
import type { Connection, Session } from '../../store/database/connection.js';
import { HttpError } from '../http/errors.js';
import { insertRow, sqlTime, write } from '../rows/sql.js';
import { findAccount, passwordHashOf, type Account } from './accounts.js';
import { isPassword } from './passwords.js';

const WINDOW_MINUTES = 15;
/** Failures in the window. The pair's is lowest, so one guesser cannot lock an account's owner out. */
const MOST = { pair: 5, address: 30, name: 50 };

interface Attempt {
  name: string;
  address: string;
}

/** The account, if the password is its own. Failures are counted across all controllers. */
export async function tryPassword(
  connection: Connection,
  given: Attempt,
  password: string,
): Promise<Account | undefined> {
  const attempt = { name: foldName(given.name), address: given.address.slice(0, 64) };
  const { account, hash } = await write(connection, async (session) => {
    // Counted before the slow check, or a burst of guesses would all get in under the limit.
    await countAttempt(session, attempt);
    const found = await findAccount(session, attempt.name);
    return { account: found, hash: found && (await passwordHashOf(session, found)) };
  });
  if (!(await isPassword(password, hash))) return undefined;

  const forgive = 'DELETE FROM login_attempts WHERE name = ? AND address = ?';
  await connection.use((session) => session.query(forgive, [attempt.name, attempt.address]));
  return account;
}

async function countAttempt(session: Session, { name, address }: Attempt): Promise<void> {
  const now = Date.now();
  const windowStart = sqlTime(now - WINDOW_MINUTES * 60_000);
  await session.query('DELETE FROM login_attempts WHERE occurred_at < ?', [windowStart]);
  const [counts] = await session.query<RawRow>(
    `SELECT SUM(name = ? AND address = ?) AS pair, SUM(name = ?) AS name, SUM(address = ?) AS address
     FROM login_attempts WHERE name = ? OR address = ?`,
    [name, address, name, address, name, address],
  );
  if (Object.entries(MOST).some(([kind, most]) => Number(counts?.[kind]) >= most)) {
    throw new HttpError(429, `Too many wrong passwords. Try again in ${WINDOW_MINUTES} minutes.`);
  }
  await insertRow(session, 'login_attempts', { name, address, occurred_at: sqlTime(now) });
}
