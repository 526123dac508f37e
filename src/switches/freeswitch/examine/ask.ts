import type { EventSocket } from '../event-socket.js';

/** Rejects once the socket has closed, so that a lost switch is not taken for a "no". */
export async function ask(socket: EventSocket, command: string): Promise<string> {
  const reply = await socket.api(command);
  if (socket.closed.aborted) throw new Error(socket.fault ?? 'it closed the connection');
  return reply;
}
