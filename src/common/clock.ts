export type Cancel = () => void;

export interface Clock {
  now(): number;
  /** Resolves after `ms`, or as soon as `stop` is aborted. */
  sleep(ms: number, stop?: AbortSignal): Promise<void>;
  /** Like `sleep`, but nobody waits for it: a virtual clock does not run ahead for its sake. */
  deadline(ms: number, action: () => void): Cancel;
}

// Node fires a longer timer at once.
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Builds `sleep` from a way to start a timer. */
export function sleepWith(start: (wake: () => void) => Cancel, stop?: AbortSignal): Promise<void> {
  if (stop?.aborted) return Promise.resolve();
  return new Promise((resolve) => {
    const wake = (): void => {
      cancel();
      stop?.removeEventListener('abort', wake);
      resolve();
    };
    const cancel = start(wake);
    stop?.addEventListener('abort', wake);
  });
}

export const realClock: Clock = {
  now: () => Date.now(),
  sleep: (ms, stop) => sleepWith((wake) => realClock.deadline(ms, wake), stop),
  deadline(ms, action) {
    const timer = setTimeout(action, Math.min(ms, LONGEST_TIMER_MS));
    return () => clearTimeout(timer);
  },
};
