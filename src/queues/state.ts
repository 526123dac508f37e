// What controllers tell each other. All times here are on the controller's own clock.
import { keyOf } from '../store/cells.js';

export interface WaitingCaller {
  /** Names one stay in a queue; a call may have several. */
  ticket: string;
  tenant: string;
  queue: string;
  callId: string;
  caller: string;
  state: 'waiting' | 'transferring';
  enteredAt: number;
}

/** What an agent is doing, in all their queues. After `freeAt` they are free, whatever it says. */
export interface Claim {
  tenant: string;
  number: string;
  state: 'ringing' | 'talking' | 'wrap-up' | 'missed' | 'free';
  /** The caller for whom they were rung. */
  ticket?: string;
  freeAt: number;
}

export interface QueueState {
  /** Of all queues, in the order of their arrival. */
  callers: WaitingCaller[];
  /** By `agentKey`. An agent who was never rung has none. */
  claims: Map<string, Claim>;
}

export function agentKey({ tenant, number }: { tenant: string; number: string }): string {
  return keyOf(tenant, number);
}

export function queueKey({ tenant, queue }: { tenant: string; queue: string }): string {
  return keyOf(tenant, queue);
}

export function isOnTheLine({ state }: Claim): boolean {
  return state === 'ringing' || state === 'talking';
}
