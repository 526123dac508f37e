import { UserError } from '../../common/errors.js';
import { decodingTable } from './g711.js';
import type { Law } from './g711.js';
import { FULL_SCALE, slicesOf } from './samples.js';
import type { Piece } from './samples.js';

/** Uncompressed little-endian audio, with its channels interleaved. */
export interface PcmFormat {
  encoding: 'integer' | 'float' | Law;
  bytesPerSample: number;
  channels: number;
  rate: number;
}

type SampleReader = (bytes: Buffer, offset: number) => number;

const SAMPLES_PER_PIECE = 16_384;

/** Mixes the channels down to one. An incomplete last frame is dropped. */
export function* decodePcm(data: Buffer, format: PcmFormat): Generator<Piece> {
  const { bytesPerSample, channels, rate } = format;
  const read = readerFor(format);
  const frameBytes = bytesPerSample * channels;

  for (const slice of slicesOf(data, Math.ceil(SAMPLES_PER_PIECE / channels) * frameBytes)) {
    const samples = new Float32Array(Math.floor(slice.length / frameBytes));
    for (let frame = 0; frame < samples.length; frame++) {
      let sum = 0;
      for (let channel = 0; channel < channels; channel++) {
        sum += read(slice, frame * frameBytes + channel * bytesPerSample);
      }
      samples[frame] = Number.isFinite(sum) ? sum / channels : 0;
    }
    yield { rate, samples };
  }
}

function readerFor({ encoding, bytesPerSample: size }: PcmFormat): SampleReader {
  if (encoding === 'integer' && size === 1) {
    // Of all sizes, only 8-bit samples are unsigned.
    return (bytes, offset) => (bytes.readUInt8(offset) - 128) / 128;
  }
  if (encoding === 'integer' && size >= 2 && size <= 4) {
    const fullScale = 2 ** (8 * size - 1);
    return (bytes, offset) => bytes.readIntLE(offset, size) / fullScale;
  }
  if (encoding === 'float' && size === 4) return (bytes, offset) => bytes.readFloatLE(offset);
  if (encoding === 'float' && size === 8) return (bytes, offset) => bytes.readDoubleLE(offset);
  if ((encoding === 'mu-law' || encoding === 'a-law') && size === 1) {
    const table = decodingTable(encoding);
    return (bytes, offset) => (table[bytes.readUInt8(offset)] ?? 0) / FULL_SCALE;
  }
  throw new UserError(`its ${8 * size}-bit ${encoding} samples are not supported`);
}
