import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { PACKAGE_ROOT } from '../../common/package-root.js';
import { withNodeSignal } from '../../common/signals.js';

/** Parsing more than this would be a pause that other callers notice. */
export const LONGEST_IN_PLACE = 64 * 1024;

/** A thread cannot load TypeScript, so it runs the built file even when the tests run the source. */
const BUILT_SERVICES = join(PACKAGE_ROOT, 'dist/src/services');

/** One at a time, since a parsed reply takes many times its size in memory. */
let latest: Promise<unknown> = Promise.resolve();

async function run(program: string, workerData: object, stop: AbortSignal): Promise<unknown> {
  stop.throwIfAborted();
  const worker = new Worker(join(BUILT_SERVICES, program), { workerData, execArgv: [] });
  try {
    const posted = await withNodeSignal(stop, (signal) => once(worker, 'message', { signal }));
    return posted[0];
  } finally {
    // After a stop, nobody is left to hear of a failure.
    void worker.on('error', () => undefined).terminate();
  }
}

/** Resolves to the message that `program`, a file in `services/`, posts for this input. */
export function inThread<Answer>(
  program: string,
  input: object,
  stop: AbortSignal,
): Promise<Answer> {
  const answer = latest.then(() => run(program, input, stop));
  latest = answer.catch(() => undefined);
  return answer as Promise<Answer>;
}
