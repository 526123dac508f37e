import { withStop } from '../../common/signals.js';
import { repeatStop } from '../repeat-stop.js';
import { ifStillThere, type Channel } from './channel.js';
import type { AriEvent } from './events.js';
import { RECORDING_SLOTS, recordingName } from './ids.js';

/** Asterisk ends a recording after four seconds without RTP, so a quiet phone makes several parts. */
export async function record(channel: Channel, maxMs: number, stop: AbortSignal): Promise<Buffer> {
  const parts: Buffer[] = [];
  while (!stop.aborted && !channel.gone.aborted) parts.push(await recordPart(channel, maxMs, stop));
  return Buffer.concat(parts);
}

function isLast(event: AriEvent): boolean {
  return event.type === 'RecordingFinished' || event.type === 'RecordingFailed';
}

function recordPart(channel: Channel, maxMs: number, stop: AbortSignal): Promise<Buffer> {
  const { ari } = channel;
  const slot = channel.recordings++ % RECORDING_SLOTS;
  const name = { recordingName: recordingName(channel.id, slot) };
  return withStop([channel.left], async (untilDone) => {
    // After a hang-up the file is complete only at this event.
    const finished = channel.expect(isLast, { until: [untilDone], expectedMs: maxMs });
    const started = await channel.command('record', {
      name: name.recordingName,
      format: 'sln',
      ifExists: 'overwrite',
      maxDurationSeconds: Math.ceil(maxMs / 1000) + 2,
    });
    if (!started) return Buffer.alloc(0);

    const event = await repeatStop(finished, stop, () =>
      ifStillThere(ari.request('recordings', 'stop', name)),
    );
    try {
      return await ari.request<Buffer>('recordings', 'getStoredFile', name);
    } catch (error) {
      if (channel.gone.aborted) return Buffer.alloc(0);
      const cause = event?.recording?.cause ?? (error as Error).message;
      throw new Error(`Asterisk could not record: ${cause}`, { cause: error });
    } finally {
      await ifStillThere(ari.request('recordings', 'deleteStored', name));
    }
  });
}
