import { setImmediate as nextTurn } from 'node:timers/promises';
import { UserError } from '../../common/errors.js';
import { frameRuns } from './mp3-frames.js';
import type { Piece } from './samples.js';

export async function* decodeMp3(bytes: Buffer): AsyncGenerator<Piece> {
  // Loaded on first use, since most sites have no MP3.
  const { MPEGDecoder } = await import('mpg123-decoder');
  const decoder = new MPEGDecoder();
  await decoder.ready;
  try {
    let foundFrames = false;
    for (const run of frameRuns(bytes)) {
      if (run === undefined) {
        await nextTurn();
        continue;
      }
      foundFrames = true;
      const { channelData, errors } = decoder.decode(run.bytes);
      if (errors.length > 0) throw new UserError('its MP3 data is damaged');
      yield { rate: run.rate, samples: mixDown(channelData) };
    }
    if (!foundFrames) throw new UserError('it is not an MP3 file (it has no MP3 frames)');
  } finally {
    decoder.free();
  }
}

/** The decoder gives two channels even for a mono file. */
function mixDown([left = new Float32Array(), right = left]: Float32Array[]): Float32Array {
  return left.map((sample, index) => (sample + (right[index] ?? 0)) / 2);
}
