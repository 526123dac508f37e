import { randomUUID } from 'node:crypto';
import type { Clock } from '../common/clock.js';
import { foldName } from '../common/tenant.js';
import type { Connection, Session } from '../store/database/connection.js';
import { SharedTime } from './shared-time.js';
import { agentKey, type Claim, type QueueState, type WaitingCaller } from './state.js';

/** How long a controller's callers outlive it. */
const LEASE_MS = 10_000;
/** Expired callers are kept a while, in case it was the database that was away. */
const KEPT_MS = 10 * 60 * 1000;
const ROWS_A_STATEMENT = 200;
const INSERT_NEW = { sqlite: 'INSERT OR IGNORE', mysql: 'INSERT IGNORE' };

type Time = Date | string;
type CallerRow = Omit<WaitingCaller, 'enteredAt'> & { controller: string; enteredAt: Time };
type ClaimRow = Omit<Claim, 'ticket' | 'freeAt'> & {
  ticket: string | null;
  controller: string | null;
  freeAt: Time;
};

export interface Reading extends QueueState {
  ownCallers: WaitingCaller[];
  ownClaims: Claim[];
}

/**
 * One controller's use of `queue_callers` and `queue_claims`. Each statement is atomic and safe to
 * repeat. There are no transactions, which a frozen controller could hold open.
 */
export class QueueTables {
  private readonly controller = randomUUID();
  private readonly time: SharedTime;

  constructor(
    private readonly connection: Connection,
    private readonly clock: Clock,
  ) {
    this.time = new SharedTime(clock);
  }

  read(): Promise<Reading> {
    return this.use(async (session) => {
      // Claims go first: a caller who is connected in between is then seen as ringing, or not at all.
      const claimRows = await session.query<ClaimRow>(
        'SELECT tenant, number, state, ticket, controller, free_at AS freeAt FROM queue_claims',
      );
      const callerRows = await session.query<CallerRow>(
        `SELECT ticket, tenant, queue, call_id AS callId, caller, controller, state,
           entered_at AS enteredAt
         FROM queue_callers WHERE expires_at > ? ORDER BY entered_at, id`,
        [this.fromNow(0)],
      );
      const claims = claimRows.map((row) => ({
        ...row,
        ticket: row.ticket ?? undefined,
        freeAt: this.time.fromCell(row.freeAt),
      }));
      const callers = callerRows.map((row) => ({
        ...row,
        enteredAt: this.time.fromCell(row.enteredAt),
      }));
      const isOwn = (row: { controller: string | null }): boolean =>
        row.controller === this.controller;
      return {
        callers,
        claims: new Map(claims.map((claim) => [agentKey(claim), claim])),
        ownCallers: callers.filter(isOwn),
        ownClaims: claims.filter(isOwn),
      };
    });
  }

  /** Keeps this controller's callers alive, and clears away those of the dead. */
  renewCallers(): Promise<void> {
    return this.use(async (session) => {
      await session.query('UPDATE queue_callers SET expires_at = ? WHERE controller = ?', [
        this.fromNow(LEASE_MS),
        this.controller,
      ]);
      await session.query('DELETE FROM queue_callers WHERE expires_at < ?', [
        this.fromNow(-KEPT_MS),
      ]);
    });
  }

  addCallers(callers: WaitingCaller[]): Promise<void> {
    return this.inBatches(callers, (session, batch) => {
      const rows = batch.map(({ tenant, queue, ticket, callId, caller, state, enteredAt }) => {
        const times = [this.time.toCell(enteredAt), this.fromNow(LEASE_MS)];
        return [tenant, queue, ticket, callId, caller, this.controller, state, ...times];
      });
      return session.query(
        `${INSERT_NEW[session.dialect]} INTO queue_callers
           (tenant, queue, ticket, call_id, caller, controller, state, entered_at, expires_at)
         VALUES ${rows.map(placeholders).join()}`,
        rows.flat(),
      );
    });
  }

  updateCaller({ ticket, state }: WaitingCaller): Promise<unknown> {
    return this.use((session) =>
      session.query('UPDATE queue_callers SET state = ? WHERE ticket = ?', [state, ticket]),
    );
  }

  removeCallers(tickets: string[]): Promise<void> {
    return this.inBatches(tickets, (session, batch) =>
      session.query(`DELETE FROM queue_callers WHERE ticket IN ${placeholders(batch)}`, batch),
    );
  }

  /** Takes effect if the agent is free or already ours, so that of two controllers one wins. */
  writeClaim({ tenant, number, state, ticket, freeAt }: Claim): Promise<void> {
    return this.use(async (session) => {
      const agent = [foldName(tenant), number];
      const values = [state, ticket ?? null, this.controller, this.time.toCell(freeAt)];
      await session.query(
        `${INSERT_NEW[session.dialect]} INTO queue_claims
           (tenant, number, state, ticket, controller, free_at) VALUES (?, ?, ?, ?, ?, ?)`,
        [...agent, ...values],
      );
      // A conversation is a fact, even one that began while the database was away.
      await session.query(
        `UPDATE queue_claims SET state = ?, ticket = ?, controller = ?, free_at = ?
         WHERE tenant = ? AND number = ? AND (controller = ? OR free_at <= ? OR ? = 'talking')`,
        [...values, ...agent, this.controller, this.fromNow(0), state],
      );
    });
  }

  private fromNow(ms: number): string {
    return this.time.toCell(this.clock.now() + ms);
  }

  private async inBatches<Item>(
    items: Item[],
    work: (session: Session, batch: Item[]) => Promise<unknown>,
  ): Promise<void> {
    for (let start = 0; start < items.length; start += ROWS_A_STATEMENT) {
      await this.use((session) => work(session, items.slice(start, start + ROWS_A_STATEMENT)));
    }
  }

  private use<Result>(work: (session: Session) => Promise<Result>): Promise<Result> {
    return this.connection.use(async (session) => {
      await this.time.measure(session);
      return work(session);
    });
  }
}

function placeholders(values: unknown[]): string {
  return `(${values.map(() => '?').join()})`;
}
