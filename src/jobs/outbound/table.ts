import { randomUUID } from 'node:crypto';
import { marksFor } from '../../services/own-database.js';
import type { RawRow } from '../../store/cells.js';
import type { Connection } from '../../store/database/connection.js';
import { SWITCH_KINDS, type Plan } from './plan.js';

const BATCH = 20;

/** All times come from the database's clock, since those of controllers may differ. */
const CLOCKS = {
  sqlite: {
    now: "strftime('%Y-%m-%d %H:%M:%f', 'now')",
    inMs: "strftime('%Y-%m-%d %H:%M:%f', 'now', (? / 1000.0) || ' seconds')",
  },
  mysql: { now: 'UTC_TIMESTAMP(3)', inMs: 'UTC_TIMESTAMP(3) + INTERVAL ? * 1000 MICROSECOND' },
};

/** One attempt's hold on a row. */
export interface Claim {
  id: number;
  token: string;
}

export interface Reason {
  cause: string;
  detail?: string;
}

/** The table `outbound_calls`. Each change is one statement, and safe to repeat. */
export class OutboundTable {
  private readonly clock: { now: string; inMs: string };

  constructor(private readonly connection: Connection) {
    this.clock = CLOCKS[connection.target.dialect];
  }

  /**
   * Rows that one of these switches can dial now, or that name no switch at all. Those with a time
   * come first, or a long list without one would hold up every retry.
   */
  async due(switches: string[]): Promise<RawRow[]> {
    const times = [`not_before <= ${this.clock.now}`, 'not_before IS NULL'];
    // Text that is no time sorts after all times, and would never come up to be refused.
    if (this.connection.target.dialect === 'sqlite') {
      times.push("not_before > '3' AND julianday(not_before) IS NULL");
    }
    const rows: RawRow[] = [];
    for (const time of times) {
      const found = await this.query(
        `SELECT * FROM outbound_calls WHERE status = 'waiting' AND ${time} AND (
           switch IS NULL OR LOWER(TRIM(switch)) IN (${marksFor(switches)}) OR
           (LOWER(TRIM(switch)) NOT IN (${marksFor(SWITCH_KINDS)}) AND switch NOT LIKE '%:%'))
         ORDER BY not_before, id LIMIT ${BATCH}`,
        [...switches, ...SWITCH_KINDS],
      );
      rows.push(...found);
    }
    return rows;
  }

  async hasWaiting(): Promise<boolean> {
    const rows = await this.query("SELECT id FROM outbound_calls WHERE status = 'waiting' LIMIT 1");
    return rows.length > 0;
  }

  /** Rows whose controller did not say how their attempt ended. */
  abandoned(): Promise<RawRow[]> {
    return this.query(
      `SELECT * FROM outbound_calls WHERE status = 'dialing' AND claimed_until < ${this.clock.now}
       LIMIT ${BATCH}`,
    );
  }

  /** Resolves to nothing if another controller was first. */
  async claim({ id, attempts }: Plan, leaseMs: number): Promise<Claim | undefined> {
    const { now, inMs } = this.clock;
    const token = randomUUID();
    await this.query(
      `UPDATE outbound_calls SET status = 'dialing', attempts = ?, claim = ?,
         claimed_until = ${inMs}, dialed_at = ${now}, finished_at = NULL, call_id = NULL
       WHERE id = ? AND status = 'waiting' AND attempts + 0 = ?
         AND (not_before IS NULL OR not_before <= ${now})`,
      [attempts + 1, token, leaseMs, id, attempts],
    );
    const [row] = await this.query('SELECT claim FROM outbound_calls WHERE id = ?', [id]);
    return row?.claim === token ? { id, token } : undefined;
  }

  /** Also after the lease has run out, as long as nobody has dialled the row again. */
  async answered({ id, token }: Claim, reason?: Reason): Promise<void> {
    await this.query(
      `UPDATE outbound_calls SET status = 'answered', cause = ?, detail = ?,
         finished_at = ${this.clock.now}, claimed_until = NULL WHERE id = ? AND claim = ?`,
      [reason?.cause ?? null, reason?.detail ?? null, id, token],
    );
  }

  /** The call's row must have been written. Resolves to its id, if it was there. */
  async linkCall(
    { id, token }: Claim,
    caller: string,
    switchCallId: string,
  ): Promise<string | undefined> {
    const [call] = await this.query(
      'SELECT id FROM calls WHERE caller = ? AND switch_call_id = ? ORDER BY started_at DESC LIMIT 1',
      [caller, switchCallId],
    );
    if (!call) return undefined;
    const link = 'UPDATE outbound_calls SET call_id = ? WHERE id = ? AND claim = ?';
    await this.query(link, [call.id, id, token]);
    return String(call.id);
  }

  retryLater(claim: Claim, reason: Reason, delayMs: number): Promise<void> {
    const change = `status = 'waiting', not_before = ${this.clock.inMs}`;
    return this.endAttempt(claim, reason, change, [delayMs]);
  }

  fail(claim: Claim, reason: Reason): Promise<void> {
    return this.endAttempt(claim, reason, `status = 'failed', finished_at = ${this.clock.now}`);
  }

  /** Puts the row back, and does not count the attempt. */
  release(claim: Claim, reason: Reason, delayMs: number): Promise<void> {
    const change = `status = 'waiting', attempts = attempts - 1, not_before = ${this.clock.inMs}`;
    return this.endAttempt(claim, reason, change, [delayMs]);
  }

  /** For a row that cannot be dialled as it stands. */
  async refuse(id: number, detail: string): Promise<void> {
    await this.query(
      `UPDATE outbound_calls SET status = 'failed', cause = 'invalid', detail = ?,
         finished_at = ${this.clock.now} WHERE id = ? AND status = 'waiting'`,
      [detail, id],
    );
  }

  private async endAttempt(
    { id, token }: Claim,
    { cause, detail }: Reason,
    change: string,
    values: unknown[] = [],
  ): Promise<void> {
    await this.query(
      `UPDATE outbound_calls SET ${change}, cause = ?, detail = ?, claimed_until = NULL
       WHERE id = ? AND claim = ? AND status = 'dialing'`,
      [...values, cause, detail ?? null, id, token],
    );
  }

  private query(sql: string, values: unknown[] = []): Promise<RawRow[]> {
    return this.connection.use((session) => session.query<RawRow>(sql, values));
  }
}
