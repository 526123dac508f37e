// The only file that loads better-sqlite3. Two copies in one process would undo each other's locks.
import { createRequire } from 'node:module';
import type Driver from 'better-sqlite3';
import { UserError } from './errors.js';

export type SqliteDatabase = Driver.Database;

/** Version 13 crashes on Node 20. Version 12, compiled for Node 24.19 or later, aborts in a collection. */
const PACKAGE = process.versions.node.startsWith('20.') ? 'better-sqlite3' : 'better-sqlite3-13';

export function sqliteDriver(): typeof Driver {
  try {
    return createRequire(import.meta.url)(PACKAGE) as typeof Driver;
  } catch (cause) {
    const advice = 'install ivrd again with this Node, and with its optional dependencies';
    throw new UserError(`the package ${PACKAGE} cannot be loaded; ${advice}`, { cause });
  }
}

export function openSqlite(file: string, options?: Driver.Options): SqliteDatabase {
  const Database = sqliteDriver();
  return new Database(file, options);
}
