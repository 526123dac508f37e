import { DeadMan } from '../dead-man.js';
import type { EventSocket } from './event-socket.js';

/** The dialplan uses the same group. The channel's own would take the site's tasks with it. */
function groupOf(uuid: string): string {
  return `ivrd-${uuid}`;
}

export function cancelCommand(uuid: string): string {
  return `sched_del ${groupOf(uuid)}`;
}

/** The timer is a scheduled transfer, which also ends a prompt, a hold or a ringing. */
export function deadManFor(socket: EventSocket, uuid: string, seconds: number): DeadMan {
  const transfer = `uuid_transfer ${uuid} timeout XML ivrd-leave`;
  const deadMan = new DeadMan(seconds, {
    renew: () =>
      Promise.all([
        socket.api(cancelCommand(uuid)),
        socket.api(`sched_api +${seconds} ${groupOf(uuid)} ${transfer}`),
      ]),
    onLapse: (fault) => socket.fail(fault),
  });
  socket.beforeCommand = (): void => deadMan.check();
  return deadMan;
}
