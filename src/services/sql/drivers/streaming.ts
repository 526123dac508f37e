import type { Readable } from 'node:stream';
import type { RowCollector } from '../row-collector.js';

/** How long a server gets to hear that a query is cancelled. */
export const CANCEL_MS = 5000;

/** Wraps a driver's listener, so that what it throws fails the query and not the process. */
export type Guard = <Value>(listener: (value: Value) => void) => (value: Value) => void;

/** Waits for a query whose reply comes as events, while its bytes are counted at the socket. */
export async function streamReply<T>(
  socket: Readable,
  collector: RowCollector,
  start: (resolve: (value: T) => void, reject: (error: unknown) => void, guard: Guard) => void,
): Promise<T> {
  let stopListening = (): void => {};
  try {
    return await new Promise<T>((resolve, reject) => {
      const guard: Guard = (listener) => (value) => {
        try {
          listener(value);
        } catch (error) {
          reject(error instanceof Error ? error : new Error(String(error)));
        }
      };
      const count = guard((chunk: Buffer) => collector.countWireBytes(chunk.length));
      const lost = (): void => reject(new Error('the connection to the server was lost'));
      socket.on('data', count).on('close', lost);
      stopListening = () => socket.off('data', count).off('close', lost);
      start(resolve, reject, guard);
    });
  } finally {
    stopListening();
  }
}
