import type { Ari } from './ari.js';
import { ifStillThere } from './channel.js';
import type { AriChannel } from './events.js';
import {
  bridgeId,
  isPlacedId,
  isTargetId,
  PLAYBACK_SLOTS,
  playbackId,
  RECORDING_SLOTS,
  recordingName,
} from './ids.js';

/** Asks the dialplan to try the next controller. */
export const DECLINE = { variable: 'ivrd_declined', value: 'yes' };

/** A call that ivrd placed came from no dialplan, so it has to be told where to go on. */
export function fallBackOf(channelId: string): object {
  return isPlacedId(channelId) ? { context: 'ivrd-leave', extension: 's', priority: 1 } : {};
}

/**
 * Asterisk keeps a channel in Stasis, in silence, when its controller has gone. This sends such a
 * caller on to the dialplan's fall-back, and drops such a transfer target.
 */
export async function rescue(ari: Ari, channelId: string): Promise<void> {
  if (isTargetId(channelId)) {
    await ifStillThere(dropUnlessJoined(ari, channelId));
    return;
  }
  if (isPlacedId(channelId)) await ifStillThere(dropIfRinging(ari, channelId));
  // Whatever still runs on the channel would hold up its leaving.
  const stops = [ari.request('bridges', 'destroy', { bridgeId: bridgeId(channelId) })];
  for (let slot = 0; slot < RECORDING_SLOTS; slot++) {
    const name = { recordingName: recordingName(channelId, slot) };
    stops.push(ari.request('recordings', 'cancel', name));
  }
  for (let slot = 0; slot < PLAYBACK_SLOTS; slot++) {
    stops.push(ari.request('playbacks', 'stop', { playbackId: playbackId(channelId, slot) }));
  }
  await Promise.allSettled(stops);
  await ifStillThere(
    ari.request('channels', 'continueInDialplan', { channelId, ...fallBackOf(channelId) }),
  );
}

/** Leaves to the next controller the calls that arrived just as this one closed its connection. */
export async function declineLastCalls(ari: Ari, applicationName: string): Promise<void> {
  const application = await ari.request<{ channel_ids: string[] }>('applications', 'get', {
    applicationName,
  });
  const decline = async (channelId: string): Promise<void> => {
    const { dialplan } = await ari.request<AriChannel>('channels', 'get', { channelId });
    if (!dialplan.app_data?.startsWith(`${applicationName},`)) return;
    await ari.request('channels', 'setChannelVar', { channelId, ...DECLINE });
    await ari.request('channels', 'continueInDialplan', { channelId });
  };
  await Promise.allSettled(application.channel_ids.map(decline));
}

/** Asterisk still lists a target with the application after its conversation has begun. */
async function dropUnlessJoined(ari: Ari, channelId: string): Promise<void> {
  const { dialplan } = await ari.request<AriChannel>('channels', 'get', { channelId });
  if (dialplan.context !== 'ivrd-join') await ari.request('channels', 'hangup', { channelId });
}

async function dropIfRinging(ari: Ari, channelId: string): Promise<void> {
  const { state } = await ari.request<AriChannel>('channels', 'get', { channelId });
  if (state !== 'Up') await ari.request('channels', 'hangup', { channelId });
}
