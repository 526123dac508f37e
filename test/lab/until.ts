import { setTimeout as sleep } from 'node:timers/promises';

/** A look that takes longer met a stalled machine, on which the awaited thing stood still too. */
const LONGEST_LOOK_MS = 250;

/** Polls until the condition holds. `what` completes the sentence "Timed out waiting for". */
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
    await sleep(10);
    waitedMs += Math.min(performance.now() - start, LONGEST_LOOK_MS);
  }
}
