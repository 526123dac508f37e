import { messageOf } from '../../common/errors.js';

interface DriverError {
  code?: string;
  errno?: number;
  sqlState?: string;
  message?: string;
}

const CAUSES: Record<string, string> = {
  ECONNREFUSED: 'it is unreachable (connection refused)',
  EHOSTUNREACH: 'it is unreachable (no route to the host)',
  ENETUNREACH: 'it is unreachable (no route to the host)',
  ETIMEDOUT: 'it is unreachable (no answer)',
  ENOTFOUND: 'it is unreachable (unknown host)',
  EAI_AGAIN: 'it is unreachable (the host name could not be looked up)',
  ER_ACCESS_DENIED_ERROR: 'access denied; the user name or password is wrong',
  ER_BAD_DB_ERROR: 'unknown database; make it with CREATE DATABASE',
  ER_DBACCESS_DENIED_ERROR: 'unknown database, or the user has no privileges on it',
  ER_LOCK_WAIT_TIMEOUT: 'another program holds it locked',
  SQLITE_NOTADB: 'it is not a database file',
  SQLITE_BUSY: 'another program holds it locked',
  SQLITE_CANTOPEN: 'the file cannot be opened or created',
};

const NO_ADDON =
  'better-sqlite3 is not compiled; allow its install script and run "npm rebuild better-sqlite3"';

/** MySQL's "incorrect string value" and "no default value", which have only a generic SQLSTATE. */
const MYSQL_ROW_ERRORS = [1366, 1364];

function driverErrorOf(error: unknown): DriverError {
  return (error as { driverError?: DriverError } | undefined)?.driverError ?? error ?? {};
}

/** One line that says why the database failed. */
export function causeOf(error: unknown): string {
  const { code = '', message } = driverErrorOf(error);
  if (message?.startsWith('Could not locate the bindings file')) return NO_ADDON;
  return CAUSES[code] ?? (message || code || messageOf(error)).replace(/\s+/g, ' ');
}

/** Another connection was in the way, and nothing was done. */
export function isBusy(error: unknown): boolean {
  return /^(SQLITE_BUSY|ER_LOCK_DEADLOCK)/.test(driverErrorOf(error).code ?? '');
}

/** A MySQL statement met a row that another transaction holds. */
export function isRowLocked(error: unknown): boolean {
  return /^ER_LOCK_(WAIT_TIMEOUT|NOWAIT)$/.test(driverErrorOf(error).code ?? '');
}

/** The database is well but refuses these values, so that trying again cannot help. */
export function isBadRow(error: unknown): boolean {
  const { code = '', errno = 0, sqlState = '' } = driverErrorOf(error);
  return (
    /^SQLITE_(CONSTRAINT|TOOBIG|MISMATCH)/.test(code) ||
    /^(01|22|23|45)/.test(sqlState) ||
    MYSQL_ROW_ERRORS.includes(errno)
  );
}
