import type { Emit, Outcome } from '../../call/events.js';
import type { Clock } from '../../common/clock.js';
import type { Limits } from '../../common/limits.js';
import type { Tools } from '../../notes/workbench.js';
import type { Definitions } from '../../store/definitions.js';
import type { IncomingCall } from '../../switches/leg.js';

/** How scripts and modules reach SQL, HTTP and SOAP. By default a call is alone in its queues. */
export type Outside = Pick<Tools, 'databases' | 'http'> & Partial<Pick<Tools, 'queues'>>;

/** One simulated call. */
export interface Rehearsal {
  incoming: Omit<IncomingCall, 'switchName'>;
  clock: Clock;
  observe: Emit;
  /** By default the live ones. */
  definitions?: Definitions;
  /** By default the real one. */
  outside?: Outside;
  /** Whether a recording to a new file outlasts the call. */
  records?: boolean;
  /** Ends the note or flow at once. */
  stop?: AbortSignal;
}

/** Runs simulated calls through the real engine. They change no prompt, mailbox or statistic. */
export interface Theatre {
  readonly limits: Limits;
  readonly outside: Outside;
  definitions(): Definitions;
  rehearse(rehearsal: Rehearsal): Promise<Outcome>;
}
