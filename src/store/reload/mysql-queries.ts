import type { Session } from '../database/connection.js';
import { isRowLocked } from '../database/failures.js';
import { DEFINITION_TABLES, TABLE_NAMES, type TableName } from '../definition-tables.js';

export type ByTable = Partial<Record<TableName, string>>;

const SETTLED_TIMES = `
  SELECT TABLE_NAME AS name, CONCAT_WS(' ', CREATE_TIME, UPDATE_TIME) AS times
  FROM information_schema.TABLES
  WHERE TABLE_SCHEMA = DATABASE() AND TABLE_NAME IN (?) AND ENGINE = 'InnoDB'
    AND (UPDATE_TIME IS NULL
      OR UPDATE_TIME NOT BETWEEN NOW() - INTERVAL 1 SECOND AND NOW() + INTERVAL 5 SECOND)`;

const LAST_IDS = `SELECT @ivrd_session AS session,
  ${TABLE_NAMES.map((table) => `(SELECT MAX(id) FROM ${table}) AS ${table}`).join(', ')}`;

/** Besides COMMIT, the statements that commit an open transaction in passing. */
const COMMIT_COUNTS = `SHOW GLOBAL STATUS WHERE Variable_name IN
  ('Com_commit', 'Com_xa_commit', 'Com_begin', 'Com_unlock_tables', 'Com_set_option')`;

/**
 * When InnoDB says that each table was last written. That is in whole seconds, so a table written
 * just now is left out. A restart forgets the time, which our new session reveals; so does TRUNCATE,
 * which the last id reveals.
 */
export async function readWriteTimes(session: Session): Promise<ByTable> {
  const rows = await session.query<{ name: TableName; times: string }>(SETTLED_TIMES, [
    TABLE_NAMES,
  ]);
  const [lastIds] = await session.query<Record<string, unknown>>(LAST_IDS);
  const result: ByTable = {};
  for (const { name, times } of rows) {
    result[name] = JSON.stringify([times, lastIds?.[name], lastIds?.session]);
  }
  return result;
}

/** Changes whenever any client of the server starts to commit a transaction. */
export async function readCommitCounts(session: Session): Promise<string> {
  return JSON.stringify(await session.query(COMMIT_COUNTS));
}

/** The server reads every row for this, but sends none. One statement, so all are of one moment. */
export async function readChecksums(session: Session, tables: TableName[]): Promise<ByTable> {
  if (tables.length === 0) return {};
  const sums = tables.map((table) => {
    const columns = ['id', 'tenant', ...DEFINITION_TABLES[table].columns];
    const cells = columns.map((column) => `IFNULL(CRC32(${column}), -1)`).join(', ');
    return `(SELECT CONCAT(IFNULL(SUM(CRC32(CONCAT_WS(' ', ${cells}))), 0)) FROM ${table}) AS ${table}`;
  });
  const [row = {}] = await session.query<ByTable>(`SELECT ${sums.join(', ')}`);
  return row;
}

/** Whether an unfinished transaction holds any row. It never waits, so it cannot deadlock anyone. */
export async function isBeingWritten(session: Session, table: TableName): Promise<boolean> {
  try {
    // The first comment is run by MySQL 8, the second by MariaDB.
    await session.query(
      `SELECT SUM(id) FROM ${table} FORCE INDEX (PRIMARY)
       /*!80001 FOR SHARE */ /*M! LOCK IN SHARE MODE */ NOWAIT`,
    );
    return false;
  } catch (error) {
    if (isRowLocked(error)) return true;
    throw error;
  }
}
