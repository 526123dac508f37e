import { sleepWith, type Cancel, type Clock } from '../common/clock.js';
import type { Log } from '../common/log.js';
import type { Definitions } from '../store/definitions.js';
import { match, type Match } from './matching.js';
import { OwnState, PRESUMED_TALK_MS } from './own-state.js';
import { emptyReading, Sharing } from './sharing.js';
import type { QueueState } from './state.js';
import type { QueueTables } from './tables.js';

const POLL_MS = 250;
const RETRY_MS = 1000;
/** How long a question about a queue waits for the database. */
const PATIENCE_MS = 1000;

export interface DispatcherOptions {
  clock: Clock;
  definitions(): Definitions;
  /** Without it, the queues exist only in this process. */
  shared?: { tables: QueueTables; log: Log };
}

/** Brings this controller's callers and free agents together, in one round for all of them. */
export class Dispatcher {
  readonly own: OwnState;
  private readonly sharing?: Sharing;
  private running?: Promise<void>;
  private isWoken = false;
  private cancelTimer?: Cancel;
  private lastRoundAt = -Infinity;
  private readonly awaitingRound: (() => void)[] = [];
  private closed = false;

  constructor(private readonly options: DispatcherOptions) {
    const { clock, shared } = options;
    this.own = new OwnState(clock, () => this.wake());
    this.sharing = shared && new Sharing(shared.tables, this.own, clock, shared.log);
  }

  /** For when something has changed. */
  wake(): void {
    if (this.closed) return;
    // A database that is away may take seconds to say so again, and no caller waits for that.
    if (this.isAlone) queueMicrotask(() => this.serveAlone());
    this.startRound();
    this.schedule();
  }

  /** The queues as they are; if the database is slow or away, as far as we know them. */
  async state(): Promise<QueueState> {
    const { clock } = this.options;
    const isCurrent = !this.running && Math.abs(clock.now() - this.lastRoundAt) < POLL_MS;
    if (!this.isAlone && !isCurrent && !this.closed) {
      await sleepWith((wake) => {
        this.awaitingRound.push(wake);
        this.wake();
        return clock.deadline(PATIENCE_MS, wake);
      });
    }
    return this.knownState();
  }

  async close(): Promise<void> {
    this.closed = true;
    this.cancelTimer?.();
    await this.running;
    if (this.hasUnwritten && !this.isAlone) await this.sharing?.round(() => []);
  }

  private get isAlone(): boolean {
    return this.sharing?.away ?? true;
  }

  private get hasUnwritten(): boolean {
    return this.sharing !== undefined && (this.own.unwritten.size > 0 || this.sharing.hasRows);
  }

  private knownState(): QueueState {
    const reading = this.sharing?.reading ?? emptyReading();
    // Other controllers' callers may have gone, but what we knew of the agents is the best guess.
    return this.own.over(this.isAlone ? { ...emptyReading(), claims: reading.claims } : reading);
  }

  private dueMatches(): Match[] {
    if (this.own.callers.size === 0) return [];
    const matches = match(this.knownState(), this.options.definitions(), this.options.clock.now());
    return matches.filter(({ ticket }) => this.own.callers.has(ticket));
  }

  private serveAlone(): void {
    if (!this.isAlone) return;
    for (const due of this.dueMatches()) {
      const caller = this.own.callers.get(due.ticket);
      if (caller) this.own.offer(caller, due);
    }
  }

  private startRound(): void {
    this.isWoken = true;
    if (this.sharing) this.running ??= this.runRounds(this.sharing);
  }

  private async runRounds(sharing: Sharing): Promise<void> {
    do {
      this.isWoken = false;
      const awaiting = this.awaitingRound.splice(0);
      await sharing.round(() => this.dueMatches());
      this.lastRoundAt = this.options.clock.now();
      for (const wake of awaiting) wake();
    } while (this.isWoken && !sharing.away && !this.closed);
    this.running = undefined;
    for (const wake of this.awaitingRound.splice(0)) wake();
    this.serveAlone();
    this.schedule();
  }

  private schedule(): void {
    this.cancelTimer?.();
    const ms = this.closed ? undefined : this.restMs();
    if (ms === undefined) return;
    this.cancelTimer = this.options.clock.deadline(ms, () => {
      this.serveAlone();
      this.startRound();
      this.schedule();
    });
  }

  /** Until the next round. With nobody waiting and nobody talking, there is none. */
  private restMs(): number | undefined {
    if (this.own.callers.size > 0) return POLL_MS;
    if (!this.sharing) return undefined;
    if (this.hasUnwritten || this.sharing.away) return RETRY_MS;
    return this.own.engaged.size > 0 ? PRESUMED_TALK_MS / 4 : undefined;
  }
}
