import wavefile from 'wavefile';
import { FULL_SCALE, SAMPLE_RATE } from './samples.js';

export type Law = 'mu-law' | 'a-law';

// wavefile converts only whole files, so it fills a table once and the table does the work.
const decodingTables: Partial<Record<Law, Float64Array>> = {};
const encodingTables: Partial<Record<Law, Float64Array>> = {};

/** The 16-bit value of each byte. */
export function decodingTable(law: Law): Float64Array {
  return (decodingTables[law] ??= decodeEveryByte(law));
}

export function encodeG711(samples: Int16Array, law: Law): Uint8Array {
  const table = (encodingTables[law] ??= encodeEveryValue(law));
  const bytes = new Uint8Array(samples.length);
  samples.forEach((sample, index) => {
    bytes[index] = table[sample + FULL_SCALE] ?? 0;
  });
  return bytes;
}

function decodeEveryByte(law: Law): Float64Array {
  const bytes = Array.from({ length: 256 }, (_, byte) => byte);
  const wav = new wavefile.WaveFile();
  wav.fromScratch(1, SAMPLE_RATE, law === 'mu-law' ? '8m' : '8a', bytes);
  if (law === 'mu-law') wav.fromMuLaw();
  else wav.fromALaw();
  return wav.getSamples();
}

function encodeEveryValue(law: Law): Float64Array {
  const values = Array.from({ length: 2 * FULL_SCALE }, (_, index) => index - FULL_SCALE);
  const wav = new wavefile.WaveFile();
  wav.fromScratch(1, SAMPLE_RATE, '16', values);
  if (law === 'mu-law') wav.toMuLaw();
  else wav.toALaw();
  return wav.getSamples();
}
