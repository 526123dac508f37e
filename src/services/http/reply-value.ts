import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { PACKAGE_ROOT } from '../../common/package-root.js';
import { valueInText, type Path } from './result-path.js';

/** Parsing more than this would be a pause that other callers notice. */
const LONGEST_IN_PLACE = 64 * 1024;
/** A thread cannot load TypeScript, so this is the built file even when the tests run the source. */
const THREAD = join(PACKAGE_ROOT, 'dist/src/services/http/reply-thread.js');

/** One at a time, since a parsed reply takes many times its size in memory. */
let latest: Promise<unknown> = Promise.resolve();

async function inThread(text: string, path: Path, stop: AbortSignal): Promise<string> {
  stop.throwIfAborted();
  const worker = new Worker(THREAD, { workerData: { text, path }, execArgv: [] });
  try {
    const [value] = (await once(worker, 'message', { signal: stop })) as [string];
    return value;
  } finally {
    // After a stop, nobody is left to hear of a failure.
    void worker.on('error', () => undefined).terminate();
  }
}

/** Like `valueInText`, but a long reply is parsed in another thread. */
export async function replyValue(text: string, path: Path, stop: AbortSignal): Promise<string> {
  if (text.length <= LONGEST_IN_PLACE) return valueInText(text, path);
  const value = latest.then(() => inThread(text, path, stop));
  latest = value.catch(() => undefined);
  return value;
}
