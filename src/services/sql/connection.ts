import { messageOf, UserError } from '../../common/errors.js';
import { describeLimit, type Limits } from '../../common/limits.js';
import { Interrupted, within, type Deadline } from './deadline.js';
import type { Dialect, Link, Query, SqlResult } from './link.js';
import type { Pool } from './pool.js';
import { ReplyTooLarge, RowCollector } from './row-collector.js';

export interface QueryOptions {
  /** Counts only when it is shorter than the site's limit. */
  timeoutMs?: number;
  maxRows?: number;
}

export interface Loan {
  name: string;
  pool: Pool;
  limits: Limits;
  /** The end of the call. */
  stop: AbortSignal;
  returned(): void;
}

/**
 * A borrowed connection. Stopping a query costs its link, so the next statement takes a new one;
 * if a transaction was lost with it, only after `rollback`.
 */
export class SqlConnection {
  autoCommit = true;
  private link: Link | undefined;
  hasLostTransaction = false;
  private closing: Promise<void> | undefined;
  private lastTurn: Promise<unknown> = Promise.resolve();
  private readonly settings = new Map<string, string>();

  constructor(private readonly loan: Loan) {}

  get dialect(): Dialect {
    return this.loan.pool.settings.dialect;
  }

  get isClosed(): boolean {
    return this.closing !== undefined;
  }

  get inTransaction(): boolean {
    return this.link?.inTransaction ?? false;
  }

  async open(): Promise<void> {
    await this.inTurn(() => this.usableLink());
  }

  query(query: Query, options: QueryOptions = {}): Promise<SqlResult> {
    return this.inTurn(async () => {
      const link = await this.usableLink();
      if (!this.autoCommit && !link.inTransaction) await this.send(link, plain('BEGIN'));
      return this.send(link, query, options);
    });
  }

  /** Starts no transaction. */
  async ping(timeoutMs: number): Promise<void> {
    const query = plain('SELECT 1');
    await this.inTurn(async () => this.send(await this.usableLink(), query, { timeoutMs }));
  }

  /** Runs a statement that changes the setting `name`, now and on any later link. */
  configure(name: string, sql: string): Promise<void> {
    return this.inTurn(async () => {
      if (this.inTransaction) throw new UserError(`${name} cannot change during a transaction`);
      await this.send(await this.usableLink(), plain(sql));
      this.settings.set(name, sql);
    });
  }

  endTransaction(verb: 'COMMIT' | 'ROLLBACK'): Promise<void> {
    return this.inTurn(async () => {
      if (verb === 'ROLLBACK') this.hasLostTransaction = false;
      this.refuseLostTransaction();
      try {
        if (this.link?.inTransaction) await this.send(this.link, plain(verb));
      } catch (error) {
        this.hasLostTransaction = false;
        // A server rolls back the work of a link that it has lost.
        if (verb === 'COMMIT' || this.link) throw error;
      }
    });
  }

  /** Rolls back what is not committed. Never rejects, and is safe to repeat. */
  close(): Promise<void> {
    return (this.closing ??= this.lastTurn.then(async () => {
      if (this.link) await this.loan.pool.giveBack(this.link);
      this.link = undefined;
      this.loan.returned();
    }));
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    if (this.isClosed) return Promise.reject(new UserError('the connection is closed'));
    const turn = this.lastTurn.then(work);
    this.lastTurn = turn.catch(() => {});
    return turn;
  }

  private async usableLink(): Promise<Link> {
    const { pool, stop } = this.loan;
    if (stop.aborted) throw new Interrupted(String(stop.reason));
    if (this.link?.isBroken) this.dropLink(this.link);
    this.refuseLostTransaction();
    if (this.link) return this.link;
    const link = (this.link = await pool.borrow(stop));
    for (const sql of this.settings.values()) await this.send(link, plain(sql));
    return link;
  }

  private refuseLostTransaction(): void {
    if (!this.hasLostTransaction) return;
    throw new UserError(`${this.loan.name}: the transaction was lost; call rollback() to go on`);
  }

  private async send(link: Link, query: Query, options: QueryOptions = {}): Promise<SqlResult> {
    const collector = new RowCollector(this.loan.limits, options.maxRows);
    try {
      return await within(this.deadline(options.timeoutMs), link.query(query, collector));
    } catch (error) {
      const isStillRunning = error instanceof Interrupted || error instanceof ReplyTooLarge;
      if (isStillRunning || link.isBroken) this.dropLink(link);
      const hint = isStillRunning ? '' : quoteHint(query.sql);
      throw new UserError(`${this.loan.name}: ${messageOf(error)}${hint}`, { cause: error });
    }
  }

  private dropLink(link: Link): void {
    this.hasLostTransaction = link.inTransaction;
    this.link = undefined;
    this.loan.pool.discard(link);
  }

  private deadline(timeoutMs = Infinity): Deadline {
    const { limits, stop } = this.loan;
    const ms = Math.min(timeoutMs, limits.requestMs);
    const limit =
      ms < limits.requestMs ? `its timeout is ${ms} ms` : describeLimit(limits, 'requestMs');
    return { ms, late: `the query took too long; ${limit}`, stop };
  }
}

export function plain(sql: string): Query {
  return { sql, parameters: [] };
}

/** A server reports such a quote, pasted from a PDF, as some other mistake further on. */
function quoteHint(sql: string): string {
  const [quote] = /[‘’“”]/.exec(sql) ?? [];
  return quote ? ` (the statement has a typographic quote, ${quote}; SQL needs a plain one)` : '';
}
