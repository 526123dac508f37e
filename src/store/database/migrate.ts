import { createHash } from 'node:crypto';
import { MigrationExecutor } from 'typeorm';
import type { Connection, Session } from './connection.js';
import { MIGRATIONS_TABLE } from './options.js';
import { inTransaction } from './transaction.js';

const LOCK_WAIT_SECONDS = 600;

/** Brings the tables up to date. Of controllers that start together, one does it and the rest wait. */
export async function migrate(connection: Connection): Promise<void> {
  await connection.use(async (session) => {
    // Checked first without a lock, so that a start needs none when there is nothing to do.
    if (await isUpToDate(session)) return;

    const run = async (): Promise<void> => {
      if (await isUpToDate(session)) return;
      const executor = new MigrationExecutor(connection.dataSource, session.runner);
      executor.transaction = 'none';
      await executor.executePendingMigrations();
    };
    if (connection.target.dialect === 'sqlite') await inTransaction(session, 'write', run);
    else await withServerLock(session, connection.target.database, run);
  });
}

async function isUpToDate(session: Session): Promise<boolean> {
  const applied = await appliedMigrations(session);
  const known = session.runner.dataSource.migrations.map((migration) => migration.name ?? '');
  const unknown = applied.find((name) => !known.includes(name));
  if (unknown !== undefined) {
    throw new Error(`it was written by a newer release (migration ${unknown}); upgrade ivrd`);
  }
  return known.every((name) => applied.includes(name));
}

async function appliedMigrations(session: Session): Promise<string[]> {
  const listing =
    session.dialect === 'sqlite'
      ? 'SELECT 1 FROM sqlite_master WHERE name = ?'
      : 'SELECT 1 FROM information_schema.TABLES WHERE TABLE_SCHEMA = DATABASE() AND TABLE_NAME = ?';
  const tables = await session.query(listing, [MIGRATIONS_TABLE]);
  if (tables.length === 0) return [];
  const rows = await session.query<{ name: string }>(`SELECT name FROM ${MIGRATIONS_TABLE}`);
  return rows.map((row) => row.name);
}

/** The server frees the lock by itself if its holder dies. */
async function withServerLock(
  session: Session,
  database: string,
  work: () => Promise<void>,
): Promise<void> {
  // A lock belongs to the whole server, and its name may have at most 64 characters.
  const lock = `ivrd.migrate.${createHash('sha256').update(database).digest('hex').slice(0, 32)}`;
  await takeLock(session, lock);
  try {
    await work();
  } finally {
    await session.query('SELECT RELEASE_LOCK(?)', [lock]).catch(() => undefined);
  }
}

async function takeLock(session: Session, lock: string): Promise<void> {
  for (let second = 0; second < LOCK_WAIT_SECONDS; second++) {
    const [row] = await session.query<{ held: unknown }>('SELECT GET_LOCK(?, 1) AS held', [lock]);
    if (Number(row?.held) === 1) return;
  }
  throw new Error(`another controller has been migrating it for ${LOCK_WAIT_SECONDS} seconds`);
}
