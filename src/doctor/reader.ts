import { openSqlite } from '../common/sqlite.js';
import { Connection } from '../store/database/connection.js';
import type { Target } from '../store/database/location.js';

export type Query = <Row>(sql: string) => Promise<Row[]>;

const LOCK_WAIT_MS = 5000;

/** Not through the store, which would create the database and migrate it. */
export async function readDatabase<T>(
  target: Target,
  work: (query: Query) => Promise<T>,
): Promise<T> {
  if (target.dialect === 'mysql') {
    const connection = new Connection(target);
    try {
      await connection.open();
      return await connection.use((session) => work((sql) => session.query(sql)));
    } finally {
      await connection.close();
    }
  }
  // Opened read-only, SQLite would leave its -wal and -shm files behind.
  const database = openSqlite(target.file, { fileMustExist: true, timeout: LOCK_WAIT_MS });
  try {
    database.pragma('query_only = ON');
    return await work(<Row>(sql: string) => Promise.resolve(database.prepare(sql).all() as Row[]));
  } finally {
    database.close();
  }
}
