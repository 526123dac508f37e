import type { Call } from '../call/call.js';
import { preparePlaylist } from '../call/playlists.js';
import { messageOf } from '../common/errors.js';
import { foldName } from '../common/tenant.js';

/** The result with which a waiting flow takes its caller out of the queue. */
const LEAVE = 'leave';
const SHORTEST_MUSIC_MS = 1000;

/** Prepares a queue's waiting flow for a call. The function that it gives runs the flow once. */
export type WaitingFlow = (call: Call) => () => Promise<string>;

/** Keeps a waiting caller company. Resolves when they leave the queue, or `call` is stopped. */
export async function entertain(call: Call, queue: string, flow?: WaitingFlow): Promise<void> {
  try {
    if (flow) return await repeatFlow(call, flow(call));
  } catch (error) {
    if (call.stopped.aborted) return;
    const failure = `the waiting flow of queue "${queue}" failed, so hold music plays`;
    call.context.emit({ type: 'error', message: `${failure}: ${messageOf(error)}` });
  }
  const playMusic = await holdMusic(call);
  while (isWaiting(call)) await playMusic();
}

function isWaiting({ ivr, stopped }: Call): boolean {
  return ivr.hasCaller && !stopped.aborted;
}

async function repeatFlow(call: Call, runOnce: () => Promise<string>): Promise<void> {
  let playMusic: (() => Promise<void>) | undefined;
  while (isWaiting(call)) {
    const { waits } = call.ivr;
    if (foldName(await runOnce()) === LEAVE) return;
    if (call.ivr.waits > waits || !isWaiting(call)) continue;
    // A flow that never waits on the caller would spin, and leave them in silence.
    playMusic ??= await holdMusic(call);
    await playMusic();
  }
}

/** Gives a function that plays the music once. It is looked up, and traced, only here. */
async function holdMusic({ ivr, context, stopped }: Call): Promise<() => Promise<void>> {
  const { clock, emit } = context;
  const steps = await preparePlaylist(context, '{hold}').catch((error) => {
    emit({ type: 'error', message: `there is no hold music: ${messageOf(error)}` });
    return [];
  });
  return async () => {
    const start = clock.now();
    await ivr.withParty(undefined, (party) => party.playWhole(steps, stopped));
    // Music that the switch cannot play ends at once.
    const hasPlayed = clock.now() - start >= SHORTEST_MUSIC_MS / 10;
    if (!hasPlayed && ivr.hasCaller) await clock.sleep(SHORTEST_MUSIC_MS, stopped);
  };
}
