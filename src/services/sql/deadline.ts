import { realClock } from '../../common/clock.js';
import { UserError } from '../../common/errors.js';
import { onAbort } from '../../common/signals.js';

/** We stopped waiting, so the work may still be running. */
export class Interrupted extends UserError {}

export interface Deadline {
  ms: number;
  /** The message for when the time is up. */
  late: string;
  /** Its reason is the message. */
  stop?: AbortSignal;
}

/** Real time even in a simulated call, because the database is real. */
export async function within<T>({ ms, late, stop }: Deadline, work: Promise<T>): Promise<T> {
  let interrupt: (message: string) => void = () => {};
  const interruption = new Promise<never>((_, reject) => {
    interrupt = (message) => reject(new Interrupted(message));
  });
  const cancelTimer = realClock.deadline(ms, () => interrupt(late));
  const unsubscribe = stop && onAbort(stop, () => interrupt(String(stop.reason)));
  try {
    return await Promise.race([work, interruption]);
  } finally {
    cancelTimer();
    unsubscribe?.();
  }
}
