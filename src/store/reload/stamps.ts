import type { Session } from '../database/connection.js';
import { TABLE_NAMES, type TableName } from '../definition-tables.js';

/**
 * A table that still has the same stamp has not changed; one with no stamp may have. Reading them
 * costs the same however many rows there are.
 */
export type Stamps = Partial<Record<TableName, string>>;

export function readStamps(session: Session): Promise<Stamps> {
  return session.dialect === 'sqlite' ? readSqliteStamps(session) : readMysqlStamps(session);
}

export function mayHaveChanged(table: TableName, known: Stamps, current: Stamps): boolean {
  return current[table] === undefined || current[table] !== known[table];
}

const TRIGGERS_A_TABLE = 3;

const SQLITE_STAMPS = `
  SELECT table_name AS name, CAST(token AS text) AS token,
    (SELECT count(*) FROM sqlite_master
      WHERE type = 'trigger' AND tbl_name = table_name AND name GLOB 'ivrd_*') AS triggers
  FROM ivrd_changes`;

/** Triggers change the token, and a restored dump changes the schema's version. */
async function readSqliteStamps(session: Session): Promise<Stamps> {
  const [versions] = await session.query<{ schema_version: number; data_version: number }>(
    'SELECT * FROM pragma_schema_version, pragma_data_version',
  );
  const rows = await session.query<{ name: string; token: string; triggers: number }>(
    SQLITE_STAMPS,
  );
  const stamps: Stamps = {};
  for (const table of TABLE_NAMES) {
    const row = rows.find(({ name }) => name === table);
    // Some tools lose the triggers when they rebuild a table. Any commit then counts as a change.
    const token = row?.triggers === TRIGGERS_A_TABLE ? row.token : versions?.data_version;
    stamps[table] = `${versions?.schema_version} ${token}`;
  }
  return stamps;
}

const MYSQL_TIMES = `
  SELECT TABLE_NAME AS name,
    CONCAT_WS(' ', CREATE_TIME, UPDATE_TIME) AS times,
    ENGINE = 'InnoDB' AND (UPDATE_TIME IS NULL OR UPDATE_TIME NOT BETWEEN
      NOW() - INTERVAL 1 SECOND AND NOW() + INTERVAL 5 SECOND) AS settled
  FROM information_schema.TABLES
  WHERE TABLE_SCHEMA = DATABASE() AND TABLE_NAME IN (?)`;

const MYSQL_LAST_IDS = `SELECT @ivrd_session AS session,
  ${TABLE_NAMES.map((table) => `(SELECT MAX(id) FROM ${table}) AS ${table}`).join(', ')}`;

/**
 * Triggers are no use here: with binary logging they need SUPER, and TRUNCATE fires none. But InnoDB
 * notes when each table's last commit was. That time is in whole seconds, so it proves nothing until
 * its second has passed. A restart forgets it, which the new session reveals; so does TRUNCATE, which
 * the last id reveals.
 */
async function readMysqlStamps(session: Session): Promise<Stamps> {
  const rows = await session.query<{ name: TableName; times: string; settled: unknown }>(
    MYSQL_TIMES,
    [TABLE_NAMES],
  );
  const [lastIds] = await session.query<Record<string, unknown>>(MYSQL_LAST_IDS);
  const stamps: Stamps = {};
  for (const { name, times, settled } of rows) {
    if (Number(settled) !== 1) continue;
    stamps[name] = JSON.stringify([times, lastIds?.[name], lastIds?.session]);
  }
  return stamps;
}
