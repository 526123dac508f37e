import { UserError } from '../../common/errors.js';
import { decodePcm } from './pcm.js';
import type { PcmFormat } from './pcm.js';
import type { Piece } from './samples.js';

// Read here and not by wavefile, which trusts a header's lengths and decodes a file in one go.

const ENCODINGS: Record<number, PcmFormat['encoding']> = {
  1: 'integer',
  3: 'float',
  6: 'a-law',
  7: 'mu-law',
};
const EXTENSIBLE = 0xfffe;
const FIRST_CHUNK = 12;
const CHUNK_HEADER_BYTES = 8;
/** Far more than any real file has; keeps a file of zeros from being walked to its end. */
const MAX_CHUNKS = 1000;
const RATES = { min: 4000, max: 192_000 };

export function isWav(bytes: Buffer): boolean {
  return /^(RIFF|RF64).{4}WAVE$/s.test(bytes.toString('latin1', 0, FIRST_CHUNK));
}

export function decodeWav(bytes: Buffer): Iterable<Piece> {
  if (!isWav(bytes)) throw new UserError('it is not a WAV file (it has no RIFF header)');
  const format = findChunk(bytes, 'fmt ');
  const data = findChunk(bytes, 'data');
  if (!format || format.length < 16) throw new UserError('its WAV header is damaged');
  if (!data) throw new UserError('it has a WAV header but no sound data');
  return decodePcm(data, readFormat(format));
}

function findChunk(bytes: Buffer, wanted: string): Buffer | undefined {
  let offset = FIRST_CHUNK;
  for (let count = 0; count < MAX_CHUNKS; count++) {
    const start = offset + CHUNK_HEADER_BYTES;
    if (start > bytes.length) break;
    const size = bytes.readUInt32LE(offset + 4);

    if (bytes.toString('latin1', offset, offset + 4) === wanted) {
      // A recorder that streams cannot know the size, and leaves zero or a huge number.
      const sizeIsUnknown = size === 0 && !startsChunk(bytes, start);
      return bytes.subarray(start, sizeIsUnknown ? bytes.length : start + size);
    }
    offset = start + size;
    // An odd chunk is padded with a byte, which some writers leave out.
    if (size % 2 === 1 && !startsChunk(bytes, offset)) offset++;
  }
  return undefined;
}

function startsChunk(bytes: Buffer, offset: number): boolean {
  const room = bytes.length - offset - CHUNK_HEADER_BYTES;
  if (room < 0) return false;
  const id = bytes.toString('latin1', offset, offset + 4);
  return id === 'data' || (/^\w[\w ]{3}$/.test(id) && bytes.readUInt32LE(offset + 4) <= room);
}

function readFormat(chunk: Buffer): PcmFormat {
  let tag = chunk.readUInt16LE(0);
  if (tag === EXTENSIBLE && chunk.length >= 26) tag = chunk.readUInt16LE(24);
  const encoding = ENCODINGS[tag];
  if (encoding === undefined) {
    throw new UserError(
      `its WAV encoding (0x${tag.toString(16)}) is not supported; save it as PCM, mu-law or A-law`,
    );
  }

  const channels = chunk.readUInt16LE(2);
  const rate = chunk.readUInt32LE(4);
  if (channels === 0) throw new UserError('its WAV header gives no channels');
  if (rate < RATES.min || rate > RATES.max) {
    throw new UserError(`its sample rate, ${rate} Hz, is not from ${RATES.min} to ${RATES.max}`);
  }
  return { encoding, channels, rate, bytesPerSample: Math.ceil(chunk.readUInt16LE(14) / 8) };
}
