import { join } from 'node:path';
import { fault, fetchFinding, NO_SAMPLE, ok, readFinding, warning } from '../../examination.js';
import { unchecked, type Finding, type Findings, type Samples } from '../../examination.js';
import type { EventSocket } from '../event-socket.js';
import { NoTestChannel, TestChannel } from './test-channel.js';

export async function* examineMedia(socket: EventSocket, samples: Samples): Findings {
  const { sound, dropFile, mediaUrl } = samples;
  try {
    if (sound && dropFile) {
      if (!mediaUrl) yield readFinding(await plays(socket, sound), samples);
      const canWrite = await TestChannel.use(socket, (channel) => channel.records(dropFile));
      yield writeFinding(canWrite, samples);
    } else {
      yield NO_SAMPLE;
    }
    // Last, because an address that does not answer costs the connection.
    if (mediaUrl) yield await fetchFinding(samples, (url) => fetchesSound(socket, url));
  } catch (error) {
    if (!(error instanceof NoTestChannel)) throw error;
    const advice =
      'It needs a FreeSWITCH whose mod_loopback has null channels, and a free session.';
    yield unchecked(`whether it can play and record (${error.message})`, advice);
  }
}

function plays(socket: EventSocket, file: string): Promise<boolean> {
  return TestChannel.use(socket, (channel) => channel.startsToPlay(file));
}

function writeFinding(canWrite: boolean, { mediaDir, mediaUrl }: Samples): Finding {
  if (canWrite) return ok('it recorded to the media folder');
  // A site that shares no folder may have chosen to do without recordings.
  return (mediaUrl ? warning : fault)(
    `it cannot write to ${join(mediaDir, 'recording')}, so recordings and voicemail fail`,
    'Share that folder with the switch at the same path, and not read-only. Let its user enter ' +
      'each folder above it (chmod o+x).',
  );
}

/** The download is played too, because a wrong address may well give a web page. */
async function fetchesSound(socket: EventSocket, url: string): Promise<boolean> {
  const file = await socket.api(`http_get ${url}`);
  try {
    return !file.startsWith('-ERR') && (await plays(socket, file));
  } finally {
    await socket.api(`http_remove_cache ${url}`);
  }
}
