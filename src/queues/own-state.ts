import type { Clock } from '../common/clock.js';
import type { Match } from './matching.js';
import { agentKey, isOnTheLine, type Claim, type QueueState, type WaitingCaller } from './state.js';
import type { QueueTimes } from './times.js';

/** Beyond the ring timeout: the switch's own backstop, and the join. */
const RING_MARGIN_MS = 10_000;
/** How long an agent counts as talking when nobody can tell any more. */
export const PRESUMED_TALK_MS = 60_000;
const MISSED_REST_MS = 5000;

export interface OwnCaller extends WaitingCaller {
  times: QueueTimes;
  /** Rings the agent, and says through the offer what came of it. */
  ring(offer: Offer): void;
}

/** An agent who is reserved for one caller. Exactly one of the methods must be called. */
export interface Offer {
  number: string;
  /** Not the agent's doing, so they keep their turn. */
  cancelled(): void;
  missed(): void;
  connected(conversationEnded: Promise<'ended' | 'unknown'>): void;
}

/** This controller's callers, and what it has done with agents. The tables follow this. */
export class OwnState {
  /** In the order of their arrival. */
  readonly callers = new Map<string, OwnCaller>();
  /** Those that the tables do not have yet. */
  readonly unwritten = new Map<string, Claim>();
  /** The agents who ring for our callers, or talk to them. */
  readonly engaged = new Map<string, Claim>();

  constructor(
    private readonly clock: Clock,
    private readonly onChange: () => void,
  ) {}

  /** What was last read from the tables, corrected by what we know better. */
  over(read: QueueState & { ownCallers: WaitingCaller[] }): QueueState {
    const written = new Set(read.ownCallers.map(({ ticket }) => ticket));
    const known = read.callers.flatMap((caller) =>
      written.has(caller.ticket) ? (this.callers.get(caller.ticket) ?? []) : caller,
    );
    const arrived = [...this.callers.values()].filter(({ ticket }) => !written.has(ticket));
    const claims = new Map([...read.claims, ...this.unwritten]);
    for (const [key, claim] of this.engaged) claims.set(key, { ...claim, freeAt: Infinity });
    return { callers: [...known, ...arrived], claims };
  }

  ringingClaim({ tenant, ticket, times }: OwnCaller, number: string): Claim {
    const freeAt = this.clock.now() + times.ringMs + RING_MARGIN_MS;
    return { tenant, number, ticket, state: 'ringing', freeAt };
  }

  offer(caller: OwnCaller, { number, freeSince }: Match): void {
    const ringing = this.ringingClaim(caller, number);
    const { wrapUpMs } = caller.times;
    const become = (state: Claim['state'], forMs: number): void =>
      this.set({ ...ringing, state, freeAt: this.clock.now() + forMs });

    this.set(ringing);
    caller.ring({
      number,
      cancelled: () => this.set({ ...ringing, state: 'free', freeAt: freeSince }),
      missed: () => become('missed', MISSED_REST_MS),
      connected: (conversationEnded) => {
        become('talking', PRESUMED_TALK_MS);
        void conversationEnded.then((end) => {
          if (end === 'ended') become('wrap-up', wrapUpMs);
          else this.presumeTalking(ringing);
        });
      },
    });
  }

  /** Extends the claims of conversations that go on, well before they run out. */
  renewConversations(): void {
    const now = this.clock.now();
    for (const [key, claim] of this.engaged) {
      if (claim.state !== 'talking' || claim.freeAt - now > PRESUMED_TALK_MS * 0.75) continue;
      const renewed = { ...claim, freeAt: now + PRESUMED_TALK_MS };
      this.engaged.set(key, renewed);
      this.unwritten.set(key, renewed);
    }
  }

  private presumeTalking(claim: Claim): void {
    this.set({ ...claim, state: 'talking', freeAt: this.clock.now() + PRESUMED_TALK_MS }, false);
  }

  private set(claim: Claim, isEngaged = isOnTheLine(claim)): void {
    const key = agentKey(claim);
    this.unwritten.set(key, claim);
    if (isEngaged) this.engaged.set(key, claim);
    else this.engaged.delete(key);
    this.onChange();
  }
}
