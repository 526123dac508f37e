import type { Session } from './connection.js';

// IMMEDIATE takes SQLite's write lock at once, so a transaction never fails half-way for lack of it.
const BEGIN = {
  sqlite: { read: 'BEGIN', write: 'BEGIN IMMEDIATE' },
  mysql: { read: 'START TRANSACTION WITH CONSISTENT SNAPSHOT', write: 'START TRANSACTION' },
};

export async function inTransaction<Result>(
  session: Session,
  access: 'read' | 'write',
  work: () => Promise<Result>,
): Promise<Result> {
  await session.query(BEGIN[session.dialect][access]);
  try {
    const result = await work();
    await session.query('COMMIT');
    return result;
  } catch (error) {
    // This fails only when the transaction has already ended, by itself or with its connection.
    await session.query('ROLLBACK').catch(() => undefined);
    throw error;
  }
}
