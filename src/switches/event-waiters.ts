import { realClock } from '../common/clock.js';
import { onAbort } from '../common/signals.js';

export interface WaitOptions {
  /** Any of these ends the wait with no event. */
  until: AbortSignal[];
  /** Without it, only `until` ends the wait. */
  timeoutMs?: number;
  onTimeout?: () => void;
}

/** Lets a leg wait for an event. Events can outrun a command's reply, so wait first, then act. */
export class EventWaiters<Event> {
  private readonly waiters = new Set<(event: Event) => void>();

  dispatch(event: Event): void {
    for (const waiter of this.waiters) waiter(event);
  }

  next(matches: (event: Event) => boolean, options: WaitOptions): Promise<Event | undefined> {
    if (options.until.some((signal) => signal.aborted)) return Promise.resolve(undefined);
    return new Promise((resolve) => {
      const finish = (event?: Event): void => {
        this.waiters.delete(waiter);
        for (const cancel of cancels) cancel();
        resolve(event);
      };
      const waiter = (event: Event): void => {
        if (matches(event)) finish(event);
      };
      const cancels = options.until.map((signal) => onAbort(signal, () => finish()));
      if (options.timeoutMs !== undefined) {
        cancels.push(
          realClock.deadline(options.timeoutMs, () => {
            finish();
            options.onTimeout?.();
          }),
        );
      }
      this.waiters.add(waiter);
    });
  }
}
