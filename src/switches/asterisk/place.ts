import { messageOf } from '../../common/errors.js';
import { onAbort, withStop } from '../../common/signals.js';
import { ringCauseOf } from '../causes.js';
import { backstopSeconds } from '../dial-string.js';
import type { OnAnswer, Unplaced } from '../dialler.js';
import type { RingRequest } from '../leg.js';
import { ifStillThere } from './channel.js';
import { ringParameters } from './dial.js';
import type { AriEvent } from './events.js';
import { statusOf } from './http.js';
import { newPlacedId } from './ids.js';
import type { AsteriskLeg, AsteriskOptions } from './leg.js';

const STARTING_OR_STOPPING = 503;

/** Places a call that has no caller. It enters Stasis when it is answered. */
export async function place(
  options: AsteriskOptions,
  request: RingRequest,
  stop: AbortSignal,
  onAnswer: OnAnswer,
): Promise<Unplaced | undefined> {
  const leg = options.addLeg(newPlacedId());
  const unplaced = await ring(leg, options, request, stop).catch(explain);
  if (!unplaced) {
    // Ending does nothing to a leg that has ended, as it should have by then.
    void onAnswer(leg).finally(() => leg.end('switch-lost'));
    return undefined;
  }
  await ifStillThere(options.ari.request('channels', 'hangup', { channelId: leg.id }));
  leg.end('released');
  leg.channel.leave();
  return unplaced;
}

function ring(
  { channel, gone }: AsteriskLeg,
  { application, dialTemplate }: AsteriskOptions,
  request: RingRequest,
  stop: AbortSignal,
): Promise<Unplaced | undefined> {
  const isLost = (): boolean => gone.reason === 'switch-lost';
  return withStop([stop], async (signal, giveUp) => {
    // After a hang-up the leg is gone before the event that has the cause.
    onAbort(gone, () => isLost() && giveUp());
    const timeout = backstopSeconds(request);
    const result = channel.expect(isResult, {
      until: [signal, channel.left],
      expectedMs: timeout * 1000,
    });
    const parameters = ringParameters(application, dialTemplate, request);
    await channel.command('originateWithId', { ...parameters, timeout });
    const event = await result;
    if (!event) return { cause: isLost() ? 'switch-lost' : 'stopped' };
    if (event.type === 'StasisStart') return undefined;
    if (event.type === 'Dial') return { cause: 'busy' };
    if (event.channel?.state === 'Up') return { cause: 'dropped' };
    return { cause: ringCauseOf(event.cause), detail: `${event.cause_txt} (${event.cause})` };
  });
}

/** A dialplan's Busy() is reported by the Dial event alone. */
function isResult({ type, dialstatus }: AriEvent): boolean {
  return type === 'StasisStart' || type === 'ChannelDestroyed' || dialstatus === 'BUSY';
}

function explain(error: unknown): Unplaced {
  const isDown = statusOf(error) === STARTING_OR_STOPPING;
  return { cause: isDown ? 'switch-lost' : 'unreachable', detail: messageOf(error) };
}
