import { setImmediate as nextTurn } from 'node:timers/promises';
import { UserError } from '../../common/errors.js';
import { extensionOf } from '../paths.js';
import type { Law } from './g711.js';
import { hasId3Tag } from './mp3-frames.js';
import { decodeMp3 } from './mp3.js';
import { decodePcm } from './pcm.js';
import { Resampler } from './resampler.js';
import { SAMPLE_RATE, toInt16 } from './samples.js';
import type { Piece } from './samples.js';
import { decodeWav, isWav } from './wav.js';

export type SoundFormat = 'wav' | 'mp3' | Law;

/** A header outranks the file's name: renaming a WAV to `.ul` is a common way to "convert" it. */
export function formatOf(file: string, bytes: Buffer): SoundFormat {
  if (isWav(bytes)) return 'wav';
  if (hasId3Tag(bytes)) return 'mp3';
  switch (extensionOf(file)) {
    case '.ul':
    case '.ulaw':
      return 'mu-law';
    case '.al':
      return 'a-law';
    case '.mp3':
      return 'mp3';
    default:
      return bytes[0] === 0xff ? 'mp3' : 'wav';
  }
}

/** To 8 kHz mono, in pieces of a few milliseconds' work, between which other calls go on. */
export async function* convert(bytes: Buffer, format: SoundFormat): AsyncGenerator<Int16Array> {
  let resampler: Resampler | undefined;
  for await (const { rate, samples } of decode(bytes, format)) {
    await nextTurn();
    if (samples.length === 0) continue;
    // MP3 files that were joined end to end can change rate midway.
    if (resampler?.rate !== rate) {
      if (resampler) yield toInt16(resampler.flush());
      resampler = new Resampler(rate);
    }
    yield toInt16(resampler.push(samples));
  }
  if (resampler === undefined) throw new UserError('it holds no sound');
  yield toInt16(resampler.flush());
}

function decode(bytes: Buffer, format: SoundFormat): Iterable<Piece> | AsyncIterable<Piece> {
  if (format === 'wav') return decodeWav(bytes);
  if (format === 'mp3') return decodeMp3(bytes);
  return decodePcm(bytes, { encoding: format, bytesPerSample: 1, channels: 1, rate: SAMPLE_RATE });
}
