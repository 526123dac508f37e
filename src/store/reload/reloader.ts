import type { Log } from '../../common/log.js';
import type { Availability } from '../database/availability.js';
import type { Connection, Session } from '../database/connection.js';
import { inTransaction } from '../database/transaction.js';
import { TABLE_NAMES, type TableName } from '../definition-tables.js';
import { MysqlStampReader } from './mysql-stamps.js';
import { readTable } from './read-table.js';
import { EMPTY_TABLES, Snapshot, type Tables } from './snapshot.js';
import { SqliteStampReader } from './sqlite-stamps.js';
import { mayHaveChanged, type StampReader, type Stamps } from './stamps.js';

const POLL_MS = 500;

/** Keeps a snapshot of the definitions up to date. */
export class Reloader {
  snapshot = new Snapshot(EMPTY_TABLES);
  private readonly stampReader: StampReader;
  private stamps: Stamps = {};
  private readonly duplicates = new Map<TableName, Set<string>>();
  private timer: NodeJS.Timeout | undefined;
  private stopped = false;

  constructor(
    private readonly connection: Connection,
    private readonly availability: Availability,
    private readonly log: Log,
  ) {
    const sqlite = connection.target.dialect === 'sqlite';
    this.stampReader = sqlite ? new SqliteStampReader() : new MysqlStampReader();
  }

  /** Rejects if the tables cannot be read. */
  load(): Promise<void> {
    return this.connection.use((session) => this.refresh(session));
  }

  /** Keeps the last snapshot if the tables cannot be read. */
  async check(): Promise<void> {
    try {
      await this.load();
      this.availability.succeeded('reading');
    } catch (error) {
      if (!this.stopped) this.availability.failed('reading', error);
    }
  }

  watch(): void {
    if (this.timer || this.stopped) return;
    this.timer = setTimeout(() => void this.poll(), POLL_MS);
  }

  stop(): void {
    this.stopped = true;
    clearTimeout(this.timer);
  }

  private async poll(): Promise<void> {
    await this.check();
    this.timer = undefined;
    this.watch();
  }

  private async refresh(session: Session): Promise<void> {
    // The stamps that are kept are older than the rows, so an edit in between is seen next time.
    const before = await this.stampReader.read(session);
    if (!TABLE_NAMES.some((table) => mayHaveChanged(table, this.stamps, before))) return;

    const tables = await inTransaction(session, 'read', async () => {
      // Asked again, or an edit of two tables that committed just now would be seen by half.
      const during = await this.stampReader.readInTransaction(session);
      const stale = TABLE_NAMES.filter((table) =>
        [before, during].some((stamps) => mayHaveChanged(table, this.stamps, stamps)),
      );
      return this.readTables(session, stale);
    });
    if (tables !== this.snapshot.tables) this.snapshot = new Snapshot(tables);
    this.stamps = before;
  }

  private async readTables(session: Session, names: TableName[]): Promise<Tables> {
    let tables = this.snapshot.tables;
    for (const name of names) {
      const { rows, duplicates } = await readTable(session, name, tables[name]);
      this.log.debug(`Read the table ${name}`, { rows: rows.size });
      this.warnOfNewDuplicates(name, duplicates);
      if (rows !== tables[name]) tables = { ...tables, [name]: rows };
    }
    return tables;
  }

  private warnOfNewDuplicates(table: TableName, duplicates: string[]): void {
    const known = this.duplicates.get(table);
    const current = new Set(duplicates);
    for (const name of current) {
      if (known?.has(name)) continue;
      this.log.warn(`The table ${table} has several rows for "${name}"; the newest is used.`);
    }
    this.duplicates.set(table, current);
  }
}
