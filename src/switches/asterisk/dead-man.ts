import { messageOf } from '../../common/errors.js';
import { DeadMan } from '../dead-man.js';
import { ifStillThere, type Channel } from './channel.js';

/**
 * The timer is the channel's absolute timeout. It is set by reading a function, because setting a
 * variable would wait for the end of the prompt or recording.
 */
function setting(seconds: number): { variable: string } {
  return { variable: `SET(TIMEOUT(absolute)=${seconds})` };
}

export function deadManFor(
  channel: Channel,
  seconds: number,
  { warn, lose }: { warn: (message: string) => void; lose: () => void },
): DeadMan {
  const deadMan = new DeadMan(seconds, {
    renew: () =>
      channel.command('getChannelVar', setting(seconds)).catch((error) => {
        warn(`cannot renew a timeout, which needs func_logic: ${messageOf(error)}`);
      }),
    onLapse(fault) {
      warn(fault);
      lose();
    },
  });
  channel.beforeCommand = (): void => deadMan.check();
  return deadMan;
}

/** For a channel that something else took out of Stasis, past the dialplan that would do this. */
export async function restoreTimeout(
  { ari, id: channelId }: Channel,
  deadMan: DeadMan,
  siteSeconds: number,
): Promise<void> {
  await deadMan.stop();
  await ifStillThere(
    ari.request('channels', 'getChannelVar', { channelId, ...setting(siteSeconds) }),
  );
}
