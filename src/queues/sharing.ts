import type { Clock } from '../common/clock.js';
import { messageOf } from '../common/errors.js';
import type { Log } from '../common/log.js';
import type { Match } from './matching.js';
import type { OwnState } from './own-state.js';
import { agentKey } from './state.js';
import type { QueueTables, Reading } from './tables.js';

const RENEW_MS = 2000;
/** After an outage, the time that other controllers get to say what they did meanwhile. */
const SETTLE_MS = 2000;

export function emptyReading(): Reading {
  return { callers: [], claims: new Map(), ownCallers: [], ownClaims: [] };
}

/** Keeps the tables in step with one controller, and claims agents there. */
export class Sharing {
  reading = emptyReading();
  /** Whether the last round failed. */
  away = false;
  private renewedAt = -Infinity;
  private returnedAt = -Infinity;

  constructor(
    private readonly tables: QueueTables,
    private readonly own: OwnState,
    private readonly clock: Clock,
    private readonly log: Log,
  ) {}

  /** Whether the tables still list callers of ours. */
  get hasRows(): boolean {
    return this.reading.ownCallers.length > 0;
  }

  /** Never rejects. `dueMatches` says which of our callers should have which agents. */
  async round(dueMatches: () => Match[]): Promise<void> {
    try {
      await this.publish();
      if (this.away) this.noteReturn();
      if (this.hasPassed(SETTLE_MS, this.returnedAt)) await this.claim(dueMatches);
    } catch (error) {
      this.noteFailure(error);
    }
  }

  private async publish(): Promise<void> {
    const { own, tables } = this;
    own.renewConversations();
    const mayHaveRows = this.away || this.hasRows || own.callers.size > 0;
    if (mayHaveRows && (this.away || this.hasPassed(RENEW_MS, this.renewedAt))) {
      const now = this.clock.now();
      await tables.renewCallers();
      this.renewedAt = now;
    }
    // After a failure we cannot know which of our writes took effect.
    if (this.away) await this.read();

    // Callers go first, or an agent would be seen free before the caller who is due to them.
    await this.publishCallers();
    const written = [...own.unwritten];
    for (const [, claim] of written) await tables.writeClaim(claim);
    await this.read();
    for (const [key, claim] of written) {
      if (own.unwritten.get(key) === claim) own.unwritten.delete(key);
    }
    await this.releaseUnusedClaims([]);
  }

  private async publishCallers(): Promise<void> {
    const { own, tables } = this;
    const written = new Map(this.reading.ownCallers.map(({ ticket, state }) => [ticket, state]));
    const callers = [...own.callers.values()];
    await tables.addCallers(callers.filter(({ ticket }) => !written.has(ticket)));
    for (const caller of callers) {
      const state = written.get(caller.ticket) ?? caller.state;
      if (state !== caller.state) await tables.updateCaller(caller);
    }
    await tables.removeCallers([...written.keys()].filter((ticket) => !own.callers.has(ticket)));
  }

  private async claim(dueMatches: () => Match[]): Promise<void> {
    const { own, tables } = this;
    const matches = dueMatches();
    if (matches.length === 0) return;
    for (const { ticket, number } of matches) {
      const caller = own.callers.get(ticket);
      if (caller) await tables.writeClaim(own.ringingClaim(caller, number));
    }
    await this.read();

    const ringing = this.reading.ownClaims.filter(({ state }) => state === 'ringing');
    const won = new Map(ringing.map(({ ticket, number }) => [ticket, number.toLowerCase()]));
    for (const match of matches) {
      const caller = own.callers.get(match.ticket);
      const isWon = won.get(match.ticket) === match.number.toLowerCase();
      if (isWon && caller?.state === 'waiting') own.offer(caller, match);
    }
    await this.releaseUnusedClaims(matches);
  }

  /** Their callers left while we claimed, or the database failed before it could say that we had. */
  private async releaseUnusedClaims(matches: Match[]): Promise<void> {
    const { engaged, unwritten } = this.own;
    for (const claim of this.reading.ownClaims) {
      const key = agentKey(claim);
      if (claim.state !== 'ringing' || engaged.has(key) || unwritten.has(key)) continue;
      const match = matches.find(({ ticket }) => ticket === claim.ticket);
      const freeAt = match?.freeSince ?? this.clock.now();
      await this.tables.writeClaim({ ...claim, state: 'free', freeAt });
    }
  }

  private async read(): Promise<void> {
    this.reading = await this.tables.read();
  }

  /** A clock that was set back must not make us wait. */
  private hasPassed(ms: number, since: number): boolean {
    return Math.abs(this.clock.now() - since) >= ms;
  }

  private noteFailure(error: unknown): void {
    if (!this.away) {
      this.log.warn(
        `Queues cannot use the database: ${messageOf(error)}. ` +
          'This controller serves its own callers in order.',
      );
    }
    this.away = true;
  }

  private noteReturn(): void {
    this.away = false;
    this.returnedAt = this.clock.now();
    this.log.info('Queues use the database again.');
  }
}
