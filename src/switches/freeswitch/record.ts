import { readFile, rm } from 'node:fs/promises';
import { aborted, withStop } from '../../common/signals.js';
import { escape, type Channel } from './channel.js';
import { createDropFile, dropFolderOf, openDropFolder } from './drop-file.js';

// A site's own settings for call recording must not apply to this one.
const OPTIONS = [
  'RECORD_READ_ONLY=true',
  'RECORD_WRITE_ONLY=false',
  'RECORD_STEREO=false',
  'RECORD_MIN_SEC=0',
  'RECORD_APPEND=false',
  'RECORD_BRIDGE_REQ=false',
  'RECORD_HANGUP_ON_ERROR=false',
  'record_sample_rate=8000',
  // By default 25 frames are held back, and that last half second is never written.
  'RECORD_PRE_BUFFER_FRAMES=0',
  // So that what was said is on disk even if the connection to the switch is lost.
  'enable_file_write_buffering=false',
];

/** Uses `uuid_record`: the `record` application hangs up the call when it cannot open its file. */
export async function record(
  channel: Channel,
  mediaDir: string,
  { stop, maxMs }: { stop: AbortSignal; maxMs: number },
): Promise<Buffer> {
  const folder = dropFolderOf(mediaDir);
  await openDropFolder(folder);
  const file = await createDropFile(folder);
  try {
    const written = await recordTo(channel, file, stop, maxMs);
    // FreeSWITCH deletes a file to which it wrote nothing.
    if (written === 0) return Buffer.alloc(0);
    const samples = await readFile(file);
    if (written && samples.length === 0) throw cannotWrite(file);
    return samples;
  } finally {
    await rm(file, { force: true });
  }
}

function cannotWrite(file: string): Error {
  const cure = 'to record, it needs that folder shared at the same path, even with IVRD_MEDIA_URL';
  return new Error(`FreeSWITCH cannot write to ${file}; ${cure}`);
}

/** Resolves to the number of samples that FreeSWITCH wrote, if it says. */
function recordTo(
  channel: Channel,
  file: string,
  stop: AbortSignal,
  maxMs: number,
): Promise<number | undefined> {
  const { socket, uuid } = channel;
  const path = `'${escape(file)}'`;
  return withStop([], async (untilDone) => {
    // The file is complete only at this event, which follows a hang-up too.
    const written = channel.expect(
      'record',
      (event) =>
        channel.isEvent('RECORD_STOP')(event) && event.getHeader('Record-File-Path') === file,
      { until: [untilDone], expectedMs: maxMs },
    );
    void socket.command('event json RECORD_STOP');
    // Should ivrd die, the dialplan stops the recording.
    void channel.setVariables({ ivrd_recording: path });
    const seconds = Math.ceil(maxMs / 1000) + 2;
    const reply = await socket.api(
      `uuid_record ${uuid} start ${path} ${seconds} {${OPTIONS.join()}}`,
    );
    if (!reply.startsWith('+OK')) {
      if (stop.aborted) return 0;
      throw cannotWrite(file);
    }
    await Promise.race([aborted(stop), written]);
    await socket.api(`uuid_record ${uuid} stop ${path}`);
    const event = await written;
    return event && Number(event.getHeader('variable_record_samples') ?? 0);
  });
}
