import { setTimeout as sleep } from 'node:timers/promises';
import type { Controller } from '../../call/controller.js';
import type { Clock } from '../../common/clock.js';
import { messageOf } from '../../common/errors.js';
import type { Log } from '../../common/log.js';
import { Stop } from '../../common/stop.js';
import { oneLine } from '../../common/text.js';
import { textOf, type RawRow } from '../../store/cells.js';
import type { Store } from '../../store/store.js';
import { SWITCH_PATIENCE_MS } from '../../switches/base-leg.js';
import type { Dialler } from '../../switches/dialler.js';
import { Attempt } from './attempt.js';
import { Outcomes } from './outcomes.js';
import { planCall, retriesOf, type OutboundRules, type Plan, type Retries } from './plan.js';
import type { OutboundTable } from './table.js';

const POLL_MS = 500;
const ROOM_CHECK_MS = 100;
/** Beyond the ringing: a slow claim, a slow switch, its own timer, and the answer's way to us. */
const LEASE_MARGIN_MS = 4 * SWITCH_PATIENCE_MS;
/** After an outage, the time that other controllers get to write down what they know. */
const RECOVERY_MS = 15_000;

export interface OutboundOptions {
  table: OutboundTable;
  store: Store;
  controller: Controller;
  diallers: Dialler[];
  rules: OutboundRules;
  /** The most calls that the controller takes. */
  callLimit: number;
  clock: Clock;
  log: Log;
}

/** Dials the rows of `outbound_calls` as they fall due, within the limits. */
export class OutboundCalls {
  private readonly attempts = new Map<Attempt, Promise<void>>();
  private readonly closing = new Stop();
  private readonly outcomes: Outcomes;
  private readonly roomCheck = setInterval(() => this.cancelIfNoRoom(), ROOM_CHECK_MS).unref();
  private readonly running: Promise<void>;
  private waking = new AbortController();
  private nextDialAt = 0;
  private nextSweepAt = 0;
  private dialled = 0;
  private complaint = '';

  constructor(private readonly options: OutboundOptions) {
    this.outcomes = new Outcomes(options.table, options.store, options.log, this.closing.signal);
    this.running = this.run();
  }

  /** Those that ring, or are in the IVR. */
  get liveCalls(): number {
    return this.attempts.size;
  }

  /** Looks for rows now, and not at the next poll. */
  wake(): void {
    this.waking.abort('woken');
  }

  async close(): Promise<void> {
    this.closing.abort('closed');
    clearInterval(this.roomCheck);
    this.wake();
    for (const attempt of this.attempts.keys()) attempt.cancel('ivrd is stopping');
    await this.running;
    await Promise.all(this.attempts.values());
  }

  private async run(): Promise<void> {
    while (!this.closing.signal.aborted) {
      this.waking = new AbortController();
      let pauseMs = POLL_MS;
      try {
        await this.sweep();
        pauseMs = await this.dialNext();
      } catch (error) {
        this.nextSweepAt = performance.now() + RECOVERY_MS;
        this.complain(`outbound calls wait for the database: ${messageOf(error)}`);
      }
      // Real time, like the database's. Being woken rejects.
      await sleep(pauseMs, undefined, { signal: this.waking.signal, ref: false }).catch(() => 0);
    }
  }

  /** Resolves to the time to pause. */
  private async dialNext(): Promise<number> {
    const { table, diallers } = this.options;
    const up = diallers.filter(({ connected }) => connected);
    if (up.length === 0) {
      const advice = diallers.length === 0 ? '; set IVRD_ESL_URL or IVRD_ARI_URL' : '';
      if (await table.hasWaiting()) this.complain(`outbound calls wait for a switch${advice}`);
      return POLL_MS;
    }
    if (!this.hasRoom()) return POLL_MS;
    const earlyMs = this.nextDialAt - performance.now();
    if (earlyMs > 0) return Math.min(Math.ceil(earlyMs), POLL_MS);

    const rows = await table.due(up.flatMap(({ kind, address }) => [kind, address]));
    this.complaint = '';
    let changed = false;
    for (const row of rows) {
      const plan = await this.planOrRefuse(row);
      if (plan && (await this.dial(plan, up))) return 0;
      changed ||= !plan;
    }
    return changed ? 0 : POLL_MS;
  }

  private async planOrRefuse(row: RawRow): Promise<Plan | undefined> {
    const { store, table, rules, log } = this.options;
    try {
      return planCall(row, store.definitions, rules);
    } catch {
      // Its extension may have been added a moment ago, along with it.
      await store.reload();
    }
    try {
      return planCall(row, store.definitions, rules);
    } catch (error) {
      await table.refuse(Number(row.id), messageOf(error));
      const message = `outbound call ${textOf(row.id)} cannot be dialled: ${messageOf(error)}`;
      log.error(oneLine(message), { outboundCall: Number(row.id) });
      return undefined;
    }
  }

  private async dial(plan: Plan, up: Dialler[]): Promise<boolean> {
    const { table, controller, clock, rules } = this.options;
    const able = up.filter(({ kind, address }) => ['', kind, address].includes(plan.switch));
    const dialler = able[this.dialled % able.length];
    if (!dialler || !this.hasRoom()) return false;
    const askedAt = performance.now();
    const claim = await table.claim(plan, plan.request.timeoutMs + LEASE_MARGIN_MS);
    if (!claim) return false;

    const now = performance.now();
    this.dialled++;
    this.nextDialAt = now + 1000 / rules.callsPerSecond;
    const attempt = new Attempt(plan, claim, dialler, {
      controller,
      clock,
      outcomes: this.outcomes,
    });
    if (now - askedAt > SWITCH_PATIENCE_MS) attempt.cancel('the claim took too long');
    if (!this.hasRoom()) attempt.cancel('ivrd is full or stopping');
    const done = attempt.run().then(() => {
      this.attempts.delete(attempt);
      this.wake();
    });
    this.attempts.set(attempt, done);
    return true;
  }

  /** The phone of a dead controller's row may have rung, so that attempt counts. */
  private async sweep(): Promise<void> {
    if (performance.now() < this.nextSweepAt) return;
    this.nextSweepAt = performance.now() + POLL_MS;
    for (const row of await this.options.table.abandoned()) {
      const claim = { id: Number(row.id), token: textOf(row.claim) };
      const reason = { cause: 'interrupted', detail: 'its controller did not report back' };
      await this.outcomes.failed(claim, reason, this.retriesOrNone(row));
    }
  }

  private retriesOrNone(row: RawRow): Retries {
    try {
      return retriesOf(row, this.options.rules);
    } catch {
      return { attempts: Number(row.attempts), maxAttempts: 0, retryMs: 0 };
    }
  }

  /** Every phone that rings needs a place in the controller, should it answer. */
  private hasRoom(): boolean {
    const { controller, rules, callLimit } = this.options;
    if (this.closing.signal.aborted || !controller.takesCalls) return false;
    const ringing = [...this.attempts.keys()].filter((attempt) => attempt.ringing).length;
    return this.attempts.size < rules.callsAtOnce && controller.liveCalls + ringing < callLimit;
  }

  /** The controller drains long before this is closed, and nobody must answer to be turned away. */
  private cancelIfNoRoom(): void {
    if (this.options.controller.takesCalls) return;
    for (const attempt of this.attempts.keys()) attempt.cancel('ivrd is full or stopping');
  }

  private complain(complaint: string): void {
    if (complaint !== this.complaint) this.options.log.warn(complaint);
    this.complaint = complaint;
  }
}
