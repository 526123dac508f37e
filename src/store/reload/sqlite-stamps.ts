import type { Session } from '../database/connection.js';
import { TABLE_NAMES } from '../definition-tables.js';
import type { StampReader, Stamps } from './stamps.js';

const TRIGGERS_A_TABLE = 3;

const SQLITE_STAMPS = `
  SELECT table_name AS name, CAST(token AS text) AS token,
    (SELECT count(*) FROM sqlite_master
      WHERE type = 'trigger' AND tbl_name = table_name AND name GLOB 'ivrd_*') AS triggers
  FROM ivrd_changes`;

/** Triggers change the token, and a restored dump changes the schema's version. */
export const SQLITE_STAMP_READER: StampReader = { read: readStamps, readInTransaction: readStamps };

async function readStamps(session: Session): Promise<Stamps> {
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
