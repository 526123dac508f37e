import assert from 'node:assert/strict';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { setTimeout as sleep } from 'node:timers/promises';

const PAUSE_MS = 10;
const LONGEST_LOOK_MS = 250;

/**
 * Polls until the condition holds. `what` completes the sentence "Timed out waiting for". Time
 * that a busy machine takes away is not counted, since the awaited thing lost it too.
 */
export async function until(
  what: string,
  condition: () => boolean | Promise<boolean>,
  withinMs = 10_000,
): Promise<void> {
  let waitedMs = 0;
  for (;;) {
    const start = performance.now();
    if (await condition()) return;
    if (waitedMs > withinMs) throw new Error(`Timed out waiting for ${what}`);
    waitedMs += Math.min(performance.now() - start, LONGEST_LOOK_MS) + PAUSE_MS;
    await sleep(PAUSE_MS);
  }
}

/** Like `until`, for a value. A failure shows how the last reading differs. */
export async function eventually(read: () => unknown, expected: unknown, withinMs = 15_000) {
  for (let waited = 0; ; waited += 20) {
    const actual = await read();
    try {
      return assert.deepEqual(actual, expected);
    } catch (error) {
      if (waited >= withinMs) throw error;
    }
    await sleep(20);
  }
}

/** For how many milliseconds in all this process ran late, to be added to an upper bound. */
export async function latenessDuring(work: () => Promise<unknown>): Promise<number> {
  const turns = monitorEventLoopDelay({ resolution: PAUSE_MS });
  turns.enable();
  await work().finally(() => turns.disable());
  return Math.max(0, turns.count * (turns.mean / 1e6 - PAUSE_MS) || 0);
}
