import type { Callee, Caller } from '../../lab/phone.js';
import type { Site } from './site.js';

export interface Dialling {
  number: string;
  from: string;
  tenant?: string;
  displayName?: string | Buffer;
}

/** A switch with phones around it, real or simulated. */
export interface Exchange {
  /** Starts the switch, and the site's ivrd. */
  start(site: Site, environment: Record<string, string>): Promise<void>;
  stop(): Promise<void>;
  call(dialling: Dialling): Caller;
  /** Every phone that has been rung. */
  readonly callees: Callee[];
  /** Whether a caller is being recorded. */
  isRecording(): boolean;
  wait(ms: number): Promise<unknown>;
  until(what: string, condition: () => boolean | Promise<boolean>): Promise<void>;
  /** Counts of what the switch still holds; all zero between calls. */
  leftovers(): Promise<Record<string, number>>;
}
