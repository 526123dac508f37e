import { onAbort } from '../common/signals.js';

// Longer than a stop takes (about 20 ms), and too short for the caller to notice.
const FIRST_REPEAT_MS = 50;
const SLOWEST_REPEAT_MS = 800;

/**
 * Waits for `finished`. Once `stop` is aborted it keeps sending `sendStop`, because both switches
 * lose a stop that arrives before the thing to be stopped has started. The pauses grow: a switch
 * that is late with its events would fall further behind with each repeat.
 */
export async function repeatStop<T>(
  finished: Promise<T>,
  stop: AbortSignal,
  sendStop: () => Promise<unknown>,
): Promise<T> {
  let over = false;
  let timer: NodeJS.Timeout | undefined;
  let pauseMs = FIRST_REPEAT_MS;
  const attempt = (): void => {
    void sendStop().then(() => {
      if (!over) timer = setTimeout(attempt, pauseMs);
      pauseMs = Math.min(2 * pauseMs, SLOWEST_REPEAT_MS);
    });
  };
  const unsubscribe = onAbort(stop, attempt);
  try {
    return await finished;
  } finally {
    over = true;
    clearTimeout(timer);
    unsubscribe();
  }
}
