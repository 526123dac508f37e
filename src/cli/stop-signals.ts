import type { Log } from '../common/log.js';
import { Stop } from '../common/stop.js';

/** For the last rows and mails, once the calls have had their time. */
const CLOSING_MS = 15_000;
/** After a second signal: enough to give callers back, and to write to a database that works. */
const HURRIED_MS = 2000;
/** Node fires a longer timer at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export interface StopSignals {
  stopping: AbortSignal;
  hurrying: AbortSignal;
}

/** Turns the first signal into a drain and the second into a hurry. Neither can take for ever. */
export function watchStopSignals(drainMs: number, log: Log): StopSignals {
  const stopping = new Stop();
  const hurrying = new Stop();

  function exitWithin(ms: number): void {
    const exit = (): void => {
      log.error('stopped before all work was done; rows that were not yet written are lost');
      process.exit(1);
    };
    setTimeout(exit, Math.min(ms, LONGEST_TIMER_MS)).unref();
  }

  function receive(signal: NodeJS.Signals): void {
    const isFirst = !stopping.signal.aborted;
    exitWithin(isFirst ? drainMs + CLOSING_MS : HURRIED_MS);
    (isFirst ? stopping : hurrying).abort(signal);
  }

  process.on('SIGINT', receive).on('SIGTERM', receive);
  return { stopping: stopping.signal, hurrying: hurrying.signal };
}
