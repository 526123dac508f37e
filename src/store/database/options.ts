import type { DataSourceOptions } from 'typeorm';
import { MIGRATIONS } from '../../../migrations/index.js';
import { sqliteDriver } from '../../common/sqlite.js';
import { entitiesFor } from '../entities/index.js';
import type { Target } from './location.js';

export const MIGRATIONS_TABLE = 'ivrd_migrations';

interface SqliteHandle {
  pragma(statement: string): unknown;
  close(): void;
}

export function dataSourceOptions(target: Target): DataSourceOptions {
  const common = {
    entities: entitiesFor(target.dialect),
    migrations: MIGRATIONS,
    migrationsTableName: MIGRATIONS_TABLE,
  };
  if (target.dialect === 'sqlite') {
    return {
      ...common,
      type: 'better-sqlite3',
      driver: sqliteDriver(),
      database: target.file,
      // SQLite would wait for a lock on the event loop, and so stall every call.
      timeout: 0,
      prepareDatabase: prepareSqlite,
    };
  }
  return {
    ...common,
    type: target.scheme,
    host: target.host,
    port: target.port,
    username: target.user,
    password: target.password,
    database: target.database,
    charset: 'utf8mb4',
    timezone: 'Z',
  };
}

function prepareSqlite(handle: SqliteHandle): void {
  try {
    // Readers and the writer then never block each other, and a commit does not wait for the disk.
    handle.pragma('journal_mode = WAL');
    handle.pragma('synchronous = NORMAL');
  } catch (error) {
    handle.close();
    throw error;
  }
}
