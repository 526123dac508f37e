import { realClock } from '../common/clock.js';
import type { Log } from '../common/log.js';

const FIRST_RETRY_MS = 100;
const LONGEST_RETRY_MS = 2000;

export interface Client {
  name: string;
  /** Serves one connection, and resolves to the reason for its end. Rejects if there is none. */
  serve: () => Promise<string>;
  explain: (error: unknown) => string;
  log: Log;
}

/** Reconnects until `stop`. A complaint is logged once, however often it recurs. */
export async function stayConnected(client: Client, stop: AbortSignal): Promise<void> {
  const { name, serve, explain, log } = client;
  let retryMs = FIRST_RETRY_MS;
  let lastComplaint = '';
  while (!stop.aborted) {
    let complaint: string;
    try {
      complaint = `lost ${name}: ${await serve()}`;
      retryMs = FIRST_RETRY_MS;
      lastComplaint = '';
    } catch (error) {
      complaint = `cannot connect to ${name}: ${explain(error)}`;
    }
    if (complaint !== lastComplaint && !stop.aborted) log.error(complaint);
    lastComplaint = complaint;
    await realClock.sleep(retryMs, stop);
    retryMs = Math.min(retryMs * 2, LONGEST_RETRY_MS);
  }
}
