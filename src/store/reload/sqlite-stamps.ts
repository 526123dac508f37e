import type { Session } from '../database/connection.js';
import { TABLE_NAMES } from '../definition-tables.js';
import type { StampReader, Stamps } from './stamps.js';

const TRIGGERS_A_TABLE = 3;

const WATCHED_TABLES = `
  SELECT tbl_name AS name FROM sqlite_master WHERE type = 'trigger' AND name GLOB 'ivrd_*'
  GROUP BY tbl_name HAVING count(*) = ${TRIGGERS_A_TABLE}`;
const TOKENS = 'SELECT table_name AS name, CAST(token AS text) AS token FROM ivrd_changes';

/** Triggers change the token, and a restored dump changes the schema's version. */
export class SqliteStampReader implements StampReader {
  private latest: { dataVersion: unknown; stamps: Stamps } | undefined;
  private schema: { version: unknown; watched: string[] } | undefined;

  async read(session: Session): Promise<Stamps> {
    // This changes whenever another connection commits.
    const dataVersion = await readPragma(session, 'data_version');
    if (!this.latest || this.latest.dataVersion !== dataVersion) {
      this.latest = { dataVersion, stamps: await this.readStamps(session, dataVersion) };
    }
    return this.latest.stamps;
  }

  readInTransaction(session: Session): Promise<Stamps> {
    return this.read(session);
  }

  private async readStamps(session: Session, dataVersion: unknown): Promise<Stamps> {
    const version = await readPragma(session, 'schema_version');
    if (!this.schema || this.schema.version !== version) {
      const tables = await session.query<{ name: string }>(WATCHED_TABLES);
      this.schema = { version, watched: tables.map(({ name }) => name) };
    }
    const rows = await session.query<{ name: string; token: string }>(TOKENS);
    const stamps: Stamps = {};
    for (const table of TABLE_NAMES) {
      const row = this.schema.watched.includes(table) && rows.find(({ name }) => name === table);
      // Some tools lose the triggers when they rebuild a table. Any commit then counts as a change.
      stamps[table] = `${String(version)} ${row ? row.token : String(dataVersion)}`;
    }
    return stamps;
  }
}

async function readPragma(session: Session, name: string): Promise<unknown> {
  const [row] = await session.query<Record<string, unknown>>(`PRAGMA ${name}`);
  return row?.[name];
}
