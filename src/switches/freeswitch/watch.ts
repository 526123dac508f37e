import type { ConversationEnd } from '../leg.js';
import type { Channel } from './channel.js';
import type { EslEvent } from './event-socket.js';

/**
 * Resolves when either party hangs up. A loopback channel also hangs up when it takes itself out
 * of the call, so a target's is ignored and a caller's is told to stay.
 */
export async function watchConversation(
  caller: Channel,
  target: Channel,
): Promise<ConversationEnd> {
  const { socket } = caller;
  const callerLeft = caller.isEvent('CHANNEL_HANGUP');
  const targetLeft = (event: EslEvent): boolean =>
    target.isEvent('CHANNEL_HANGUP')(event) &&
    !event.getHeader('Channel-Name')?.startsWith('loopback/');
  const hangUp = socket.events.next((event) => callerLeft(event) || targetLeft(event), {
    until: [socket.closed],
  });
  void caller.setVariables({ loopback_bowout: 'false' });
  return (await hangUp) ? 'ended' : 'unknown';
}
