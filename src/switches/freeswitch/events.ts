import type { EslEvent } from './event-socket.js';

export function sequenceOf(event: EslEvent): number {
  return Number(event.getHeader('Event-Sequence') ?? 0);
}

/**
 * Whether an application ended because something else took the channel, such as a SIP transfer.
 * A prompt ends before the socket application does, and a script could hang up in between.
 */
export function wasTakenAway(complete: EslEvent, arrival: EslEvent | undefined): boolean {
  if (complete.getHeader('Application') === 'socket') return true;
  if (!arrival) return false;
  const changed = (name: string): boolean => complete.getHeader(name) !== arrival.getHeader(name);
  const isElsewhere = changed('Caller-Context') || changed('Caller-Destination-Number');
  return isElsewhere && changed('Caller-Profile-Index');
}
