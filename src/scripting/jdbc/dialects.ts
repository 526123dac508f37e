import type { Dialect } from '../../services/sql/link.js';

interface DialectFacts {
  product: string;
  versionSql: string;
  /** What the database uses unless its administrator has changed it. */
  defaultIsolation: number;
  readOnlySql(isReadOnly: boolean): string;
  isolationSql(level: string): string;
}

/** By the constants of java.sql.Connection. */
export const ISOLATION_LEVELS = new Map([
  [1, 'READ UNCOMMITTED'],
  [2, 'READ COMMITTED'],
  [4, 'REPEATABLE READ'],
  [8, 'SERIALIZABLE'],
]);

function server(set: string): Pick<DialectFacts, 'readOnlySql' | 'isolationSql'> {
  return {
    readOnlySql: (isReadOnly) => `${set} READ ${isReadOnly ? 'ONLY' : 'WRITE'}`,
    isolationSql: (level) => `${set} ISOLATION LEVEL ${level}`,
  };
}

export const DIALECTS: Record<Dialect, DialectFacts> = {
  mysql: {
    product: 'MySQL',
    versionSql: 'SELECT version()',
    defaultIsolation: 4,
    ...server('SET SESSION TRANSACTION'),
  },
  postgresql: {
    product: 'PostgreSQL',
    versionSql: 'SHOW server_version',
    defaultIsolation: 2,
    ...server('SET SESSION CHARACTERISTICS AS TRANSACTION'),
  },
  sqlite: {
    product: 'SQLite',
    versionSql: 'SELECT sqlite_version()',
    defaultIsolation: 8,
    readOnlySql: (isReadOnly) => `PRAGMA query_only = ${isReadOnly}`,
    isolationSql: (level) => `PRAGMA read_uncommitted = ${level === 'READ UNCOMMITTED'}`,
  },
};
