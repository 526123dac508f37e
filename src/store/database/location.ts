import { resolve } from 'node:path';
import { UserError } from '../../common/errors.js';

export interface StoreLocation {
  databaseUrl?: string;
  dataDir: string;
}

export interface SqliteTarget {
  dialect: 'sqlite';
  file: string;
}

export interface MysqlTarget {
  dialect: 'mysql';
  scheme: 'mysql' | 'mariadb';
  host: string;
  port: number;
  user: string;
  password: string;
  database: string;
}

export type Target = SqliteTarget | MysqlTarget;
export type Dialect = Target['dialect'];

export function parseLocation({ databaseUrl, dataDir }: StoreLocation): Target {
  if (!databaseUrl) return { dialect: 'sqlite', file: resolve(dataDir, 'ivrd.sqlite') };

  if (!/^(mysql|mariadb):\/\//i.test(databaseUrl)) throw badUrl('is not a MySQL address');
  const url = URL.canParse(databaseUrl) ? new URL(databaseUrl) : undefined;
  // A bare / ? or # in the password ends the host early, and leaves the @ in a later part.
  if (!url?.hostname || url.hash || `${url.pathname}${url.search}`.includes('@')) {
    throw badUrl('is malformed (percent-encode any / ? or # in the password)');
  }
  if (url.search) throw badUrl('takes no options after "?"');
  if (url.pathname.length <= 1) throw badUrl('names no database');
  return {
    dialect: 'mysql',
    scheme: url.protocol === 'mariadb:' ? 'mariadb' : 'mysql',
    host: url.hostname.replace(/^\[(.*)\]$/, '$1'),
    port: Number(url.port || 3306),
    user: decode(url.username),
    password: decode(url.password),
    database: decode(url.pathname.slice(1)),
  };
}

/** For messages, so never with the password. */
export function describeTarget(target: Target): string {
  if (target.dialect === 'sqlite') return target.file;
  return `"${target.database}" at ${target.host}:${target.port}`;
}

function badUrl(problem: string): UserError {
  return new UserError(
    `IVRD_DATABASE_URL ${problem}: write mysql://user:password@host:3306/name, or unset it for SQLite`,
  );
}

function decode(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    throw badUrl('has a stray % (write it as %25)');
  }
}
