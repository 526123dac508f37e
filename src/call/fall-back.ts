import { isDialable } from '../switches/dial-string.js';
import type { CallContext } from './context.js';
import type { Line } from './line.js';
import { preparePlaylist } from './playlists.js';

const FALLBACK_RING_MS = 60_000;

/**
 * Sees to a caller whose note or flow has failed: the extension's fall-back number, else an
 * apology. After `stop`, the caller is left for the dialplan.
 */
export async function fallBack(context: CallContext, line: Line, stop: AbortSignal): Promise<void> {
  const waiting = (): boolean => line.caller.present && !stop.aborted;
  await line.returnToCaller();

  // The administrator chose this number, so transfer.allow does not apply.
  const number = context.extension.fallback;
  if (number && waiting()) {
    if (isDialable(number)) {
      await line.transfer(number, FALLBACK_RING_MS, 'blind', stop);
    } else {
      const message = `the fallback of extension ${context.number}, "${number}", cannot be dialled`;
      context.emit({ type: 'error', message });
    }
  }
  if (!waiting()) return;

  // Many carriers pass no sound before the answer.
  await line.answer();
  await line.caller.playWhole(await preparePlaylist(context, '{apology}'), stop);
  if (waiting()) await line.drop();
}
