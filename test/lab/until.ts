import { setTimeout as sleep } from 'node:timers/promises';

/** Polls until the condition holds. `what` completes the sentence "Timed out waiting for". */
export async function until(
  what: string,
  condition: () => boolean | Promise<boolean>,
  withinMs = 10_000,
): Promise<void> {
  const deadline = performance.now() + withinMs;
  while (!(await condition())) {
    if (performance.now() > deadline) throw new Error(`Timed out waiting for ${what}`);
    await sleep(10);
  }
}
