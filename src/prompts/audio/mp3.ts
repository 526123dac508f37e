import { UserError } from '../../common/errors.js';
import { slicesOf } from './samples.js';
import type { Piece } from './samples.js';

const SLICE_BYTES = 4096;

export function hasId3Tag(bytes: Buffer): boolean {
  return bytes.toString('latin1', 0, 3) === 'ID3' && (bytes[3] ?? 0) <= 4 && bytes[4] === 0;
}

export async function* decodeMp3(bytes: Buffer): AsyncGenerator<Piece> {
  const { MPEGDecoder } = await import('mpg123-decoder');
  const decoder = new MPEGDecoder();
  await decoder.ready;
  try {
    for (const slice of slicesOf(bytes, SLICE_BYTES)) {
      const { channelData, sampleRate, samplesDecoded, errors } = decoder.decode(slice);
      if (errors.length > 0) throw new UserError('it is not a valid MP3 file');
      const [left, right] = channelData;
      if (samplesDecoded === 0 || !left || !right) continue;
      yield { rate: sampleRate, samples: left.map((value, at) => (value + (right[at] ?? 0)) / 2) };
    }
  } finally {
    decoder.free();
  }
}
