import type { DataSource } from 'typeorm';
import { UserError } from '../common/errors.js';
import type { Log } from '../common/log.js';
import { Availability } from './database/availability.js';
import { Connection } from './database/connection.js';
import { causeOf } from './database/failures.js';
import {
  describeTarget,
  parseLocation,
  type StoreLocation,
  type Target,
} from './database/location.js';
import { migrate } from './database/migrate.js';
import { inTransaction } from './database/transaction.js';
import type { Definitions, Owned } from './definitions.js';
import { readIcons, type Icon } from './icons.js';
import { BatchWriter, type BacklogCounts } from './journal-writer/batch-writer.js';
import { DatabaseJournal } from './journal-writer/database-journal.js';
import type { Journal } from './journal.js';
import { Reloader } from './reload/reloader.js';
import { saveDefinitions, type NewDefinitions, type SavedRow } from './save-definitions.js';

export type { NewDefinitions, SavedRow, StoreLocation };

const SHARED_QUERY_TIMEOUT_MS = 30_000;

/** ivrd's own database: the definitions that calls read, and the journal that they write. */
export class Store {
  readonly journal: Journal;
  /** For other queries. On SQLite it is one connection, which does not wait for a lock. */
  readonly dataSource: DataSource;

  // Three connections, so that no transaction is mixed with another or waits behind it.
  private readonly reading: Connection;
  private readonly writing: Connection;
  private readonly shared: Connection;
  private readonly availability: Availability;
  private readonly reloader: Reloader;
  private readonly writer: BatchWriter;
  private readonly others: Connection[] = [];
  private closing: Promise<void> | undefined;

  /** Connects, migrates and reads the definitions. */
  static async open(location: StoreLocation, log: Log): Promise<Store> {
    const store = new Store(parseLocation(location), log);
    try {
      await store.start();
    } catch (error) {
      await store.close();
      throw store.failure('open', error);
    }
    return store;
  }

  private constructor(
    private readonly target: Target,
    log: Log,
  ) {
    this.reading = new Connection(target);
    this.writing = new Connection(target);
    this.shared = new Connection(target, SHARED_QUERY_TIMEOUT_MS);
    this.dataSource = this.shared.dataSource;
    this.availability = new Availability(describeTarget(target), log);
    this.reloader = new Reloader(this.reading, this.availability, log);
    this.writer = new BatchWriter(this.writing, this.availability, log);
    this.journal = new DatabaseJournal(this.writer);
  }

  /** The current snapshot. */
  get definitions(): Definitions {
    return this.reloader.snapshot;
  }

  /** False while reloading or the journal fails. */
  get available(): boolean {
    return this.availability.available;
  }

  /** The journal's rows that have not reached the database. */
  get backlog(): BacklogCounts {
    return this.writer.counts;
  }

  /**
   * A connection of its own, for a part whose queries must not wait behind those of another. The
   * store closes it.
   */
  async connect(): Promise<Connection> {
    const connection = new Connection(this.target);
    this.others.push(connection);
    await connection.open();
    return connection;
  }

  /** Starts live reload. */
  watch(): void {
    this.reloader.watch();
  }

  /** Checks for changes now. If the database is away, the last snapshot stays. */
  reload(): Promise<void> {
    return this.reloader.check();
  }

  /** Writes the journal now. If the database is away, its rows go on waiting. */
  flush(): Promise<void> {
    return this.writer.flush();
  }

  /** All or nothing. A row that exists, in whatever letter case, is replaced or kept. */
  async saveDefinitions(rows: NewDefinitions, options: { replace: boolean }): Promise<SavedRow[]> {
    let saved: SavedRow[];
    try {
      saved = await this.writing.use((session) =>
        inTransaction(session, 'write', () => saveDefinitions(session, rows, options.replace)),
      );
    } catch (error) {
      throw this.failure('write to', error);
    }
    await this.reload();
    return saved;
  }

  /** The icons that a tenant sees: its own, then those of the default tenant. */
  async icons(tenant: string): Promise<Owned<Icon>[]> {
    try {
      return await this.shared.use((session) => readIcons(session, tenant));
    } catch (error) {
      throw this.failure('read', error);
    }
  }

  /** Flushes the journal, within a deadline. */
  close(): Promise<void> {
    this.closing ??= this.stop();
    return this.closing;
  }

  private async start(): Promise<void> {
    await this.writing.open();
    await migrate(this.writing);
    await this.reading.open();
    await this.shared.open();
    await this.reloader.load();
  }

  private async stop(): Promise<void> {
    this.reloader.stop();
    await this.writer.close();
    const connections = [this.reading, this.writing, this.shared, ...this.others];
    await Promise.all(connections.map((connection) => connection.close()));
  }

  private failure(action: string, error: unknown): UserError {
    if (error instanceof UserError) return error;
    const database = describeTarget(this.target);
    return new UserError(`Cannot ${action} the database ${database}: ${causeOf(error)}`);
  }
}
