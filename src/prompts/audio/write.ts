import type { FileHandle } from 'node:fs/promises';
import { encodeG711 } from './g711.js';
import { SAMPLE_RATE, slicesOf } from './samples.js';
import type { Samples } from './samples.js';

export const WAV_HEADER_BYTES = 44;
const SLICE_BYTES = 128 * 1024;

/** The one kind of WAV that both switches play: 8 kHz, 16-bit, mono, with the plainest header. */
export async function writeWav(file: FileHandle, samples: Samples): Promise<void> {
  await file.writeFile(wavHeader(0));
  let dataBytes = 0;
  for await (const piece of samples) {
    const bytes = Buffer.alloc(piece.byteLength);
    piece.forEach((sample, index) => bytes.writeInt16LE(sample, 2 * index));
    await file.writeFile(bytes);
    dataBytes += bytes.length;
  }
  await file.write(wavHeader(dataBytes), 0, WAV_HEADER_BYTES, 0);
}

/** `pcm` is 8 kHz, 16-bit little-endian mono. */
export async function writeRecording(
  file: FileHandle,
  extension: string,
  pcm: Buffer,
): Promise<void> {
  if (extension === '.wav') return writeWav(file, samplesIn(pcm));
  const law = extension === '.al' ? 'a-law' : 'mu-law';
  for (const piece of samplesIn(pcm)) await file.writeFile(encodeG711(piece, law));
}

function* samplesIn(pcm: Buffer): Generator<Int16Array> {
  for (const slice of slicesOf(pcm, SLICE_BYTES)) {
    const samples = new Int16Array(Math.floor(slice.length / 2));
    yield samples.map((_, index) => slice.readInt16LE(2 * index));
  }
}

function wavHeader(dataBytes: number): Buffer {
  const header = Buffer.alloc(WAV_HEADER_BYTES);
  header.write('RIFF', 0);
  header.writeUInt32LE(WAV_HEADER_BYTES - 8 + dataBytes, 4);
  header.write('WAVEfmt ', 8);
  header.writeUInt32LE(16, 16); // the format chunk's size
  header.writeUInt16LE(1, 20); // integer PCM
  header.writeUInt16LE(1, 22); // channels
  header.writeUInt32LE(SAMPLE_RATE, 24);
  header.writeUInt32LE(2 * SAMPLE_RATE, 28); // bytes a second
  header.writeUInt16LE(2, 32); // bytes a frame
  header.writeUInt16LE(16, 34); // bits a sample
  header.write('data', 36);
  header.writeUInt32LE(dataBytes, 40);
  return header;
}
