import { randomUUID } from 'node:crypto';
import { statSync } from 'node:fs';
import { connect, type Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { DataSource, type DataSourceOptions, type Logger, type QueryRunner } from 'typeorm';
import { isBusy } from './failures.js';
import type { Dialect, MysqlTarget, Target } from './location.js';
import { dataSourceOptions } from './options.js';

/** How long a statement may take, and how long a SQLite lock is waited for. */
const DEADLINE_MS = 5000;
const BUSY_RETRY_MS = 25;
const GOODBYE_MS = 500;

/**
 * The server's defaults may be anything. The driver's escaping needs backslashes to work, and live
 * reload needs uncached table times (a MySQL 8 setting) and to know when it has reconnected. The
 * server gives up on a lock before we do, or each abandoned wait would keep a connection there.
 */
const MYSQL_SESSION = [
  `SET SESSION sql_mode = 'STRICT_ALL_TABLES,NO_ENGINE_SUBSTITUTION', time_zone = '+00:00',
     lock_wait_timeout = 4, innodb_lock_wait_timeout = 4,
     autocommit = 1 /*!80003 , information_schema_stats_expiry = 0 */`,
  'SET NAMES utf8mb4',
  'SET SESSION TRANSACTION ISOLATION LEVEL REPEATABLE READ',
];

/** TypeORM would print failures, with their values, to standard output. */
const SILENT: Logger = {
  logQuery: () => undefined,
  logQueryError: () => undefined,
  logQuerySlow: () => undefined,
  logSchemaBuild: () => undefined,
  logMigration: () => undefined,
  log: () => undefined,
};

export interface Session {
  readonly dialect: Dialect;
  /** For TypeORM's own operations, which get no deadline. */
  readonly runner: QueryRunner;
  query<Row = unknown>(sql: string, values?: unknown[]): Promise<Row[]>;
}

/** One connection that does one piece of work at a time, reconnects, and never waits for ever. */
export class Connection {
  readonly dataSource: DataSource;
  private readonly sockets = new Set<Socket>();
  private readonly prepared = new WeakSet<object>();
  private turn: Promise<unknown> = Promise.resolve();
  private inode: bigint | undefined;
  private closed = false;

  /** `queryTimeoutMs` is for MySQL queries that go straight to `dataSource`. */
  constructor(
    readonly target: Target,
    queryTimeoutMs?: number,
  ) {
    const mysql = target.dialect === 'mysql' && {
      extra: { stream: () => this.openSocket(target) },
      enableQueryTimeout: true,
      maxQueryExecutionTime: queryTimeoutMs,
    };
    const options: DataSourceOptions = { ...dataSourceOptions(target), ...mysql, logger: SILENT };
    this.dataSource = new DataSource(options);
  }

  async open(): Promise<void> {
    await this.retryWhileBusy(() => this.withDeadline(this.dataSource.initialize()));
    this.inode = this.currentInode();
  }

  /** `work` is run again from its start if SQLite was locked, or MySQL met a deadlock. */
  use<Result>(work: (session: Session) => Promise<Result>): Promise<Result> {
    const result = this.turn.then(() => this.retryWhileBusy(() => this.attempt(work)));
    this.turn = result.catch(() => undefined);
    return result;
  }

  /** Work still under way fails. */
  async close(): Promise<void> {
    this.closed = true;
    if (this.dataSource.isInitialized) {
      // A goodbye that fails changes nothing: the sockets are dropped anyway.
      await this.withDeadline(this.dataSource.destroy(), GOODBYE_MS).catch(() => undefined);
    }
    this.dropSockets('the connection is closed');
  }

  private async attempt<Result>(work: (session: Session) => Promise<Result>): Promise<Result> {
    if (this.closed) throw new Error('the connection is closed');
    // SQLite would go on with the old file without a word, and opening the new one beside the old
    // one's log could corrupt it.
    if (this.currentInode() !== this.inode) {
      throw new Error('its file was deleted or replaced; restart ivrd');
    }
    const runner = this.dataSource.createQueryRunner();
    const session: Session = {
      dialect: this.target.dialect,
      runner,
      query: <Row>(sql: string, values?: unknown[]) =>
        this.withDeadline(runner.query(sql, values) as Promise<Row[]>),
    };
    try {
      if (session.dialect === 'mysql') await this.prepareMysql(session);
      return await work(session);
    } finally {
      await runner.release();
    }
  }

  private currentInode(): bigint | undefined {
    if (this.target.dialect !== 'sqlite') return undefined;
    return statSync(this.target.file, { bigint: true, throwIfNoEntry: false })?.ino;
  }

  private async prepareMysql(session: Session): Promise<void> {
    const link = (await this.withDeadline(session.runner.connect())) as object;
    if (this.prepared.has(link)) return;
    for (const statement of MYSQL_SESSION) await session.query(statement);
    await session.query('SET @ivrd_session = ?', [randomUUID()]);
    this.prepared.add(link);
  }

  private async retryWhileBusy<Result>(attempt: () => Promise<Result>): Promise<Result> {
    const giveUpAt = performance.now() + DEADLINE_MS;
    for (;;) {
      try {
        return await attempt();
      } catch (error) {
        if (!isBusy(error) || performance.now() > giveUpAt) throw error;
      }
      await sleep(BUSY_RETRY_MS * (0.5 + Math.random()));
    }
  }

  /** Dropping the socket fails whatever waits on it, and makes the server roll back. */
  private async withDeadline<Result>(pending: Promise<Result>, ms = DEADLINE_MS): Promise<Result> {
    if (this.target.dialect === 'sqlite') return pending;
    const timer = setTimeout(() => this.dropSockets(`no answer within ${ms} ms`), ms);
    try {
      return await pending;
    } finally {
      clearTimeout(timer);
    }
  }

  /** Opened here because the driver has no way to abandon a server that has gone silent. */
  private openSocket({ host, port }: MysqlTarget): Socket {
    const socket = connect({ host, port, noDelay: true, keepAlive: true });
    this.sockets.add(socket);
    socket.once('close', () => this.sockets.delete(socket));
    return socket;
  }

  private dropSockets(reason: string): void {
    for (const socket of this.sockets) socket.destroy(new Error(reason));
  }
}
