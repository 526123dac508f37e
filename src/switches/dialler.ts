import type { IncomingCall, Leg, RingRequest } from './leg.js';

/** What the far end or the network said to a call. */
export type RingCause = 'busy' | 'no-answer' | 'refused' | 'unknown-number' | 'unreachable';

/** Why a call did not reach `onAnswer`. */
export interface Unplaced {
  /** After `switch-lost` it may still be ringing. `dropped` was answered, and gone at once. */
  cause: RingCause | 'stopped' | 'switch-lost' | 'dropped';
  /** In the switch's own words. */
  detail?: string;
}

/** Resolves when the call is over. */
export type OnAnswer = (leg: Leg) => Promise<unknown>;

/** A switch through which ivrd can place calls of its own. */
export interface Dialler {
  readonly kind: IncomingCall['switchName'];
  /** As `host:port`. */
  readonly address: string;
  readonly connected: boolean;
  /**
   * Rings until `stop`, which means nothing once the call is answered. Resolves to nothing when it
   * has called `onAnswer`, without waiting for the call to end.
   */
  place(request: RingRequest, stop: AbortSignal, onAnswer: OnAnswer): Promise<Unplaced | undefined>;
}

const DEFAULT_PORTS: Record<string, string> = { 'http:': '80', 'https:': '443', 'esl:': '8021' };

export function portOf(url: URL): number {
  return Number(url.port || DEFAULT_PORTS[url.protocol]);
}

export function addressOf(url: URL): string {
  return `${url.hostname.toLowerCase()}:${portOf(url)}`;
}
