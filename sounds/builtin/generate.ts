// Makes the built-in prompts and the examples' prompts: `npm run sounds`.
// Needs flite and espeak-ng.

import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { PACKAGE_ROOT } from '../../src/common/package-root.js';
import { BUILTIN_DIR } from '../../src/prompts/access.js';
import { convert } from '../../src/prompts/audio/convert.js';
import { encodeG711 } from '../../src/prompts/audio/g711.js';
import { FULL_SCALE, SAMPLE_RATE, toInt16 } from '../../src/prompts/audio/samples.js';
import { ENGLISH, EXAMPLES } from './english.js';
import { JAPANESE } from './japanese.js';
import { TONES } from './tones.js';
import type { Words } from './words.js';

/** Speaks `text` into a WAV file. */
type Voice = (text: string, file: string) => void;

/** -20 dB of full scale, a usual level for speech on a telephone line. */
const TARGET_RMS = 0.1;
const MAX_PEAK = 0.7;
/** What is quieter than this share of the peak counts as silence. */
const SILENCE = 0.015;
/** Left at each end, so that soft consonants survive and joined words do not run together. */
const MARGIN_SAMPLES = 0.03 * SAMPLE_RATE;

const flite: Voice = (text, file) => {
  execFileSync('flite', ['-voice', 'slt', '-t', text, '-o', file]);
};

const espeak: Voice = (text, file) => {
  // On meeting what it cannot read, espeak-ng spells it out in English, and marks that "(en)".
  const phonemes = execFileSync('espeak-ng', ['-v', 'ja', '-q', '-x', text], { encoding: 'utf8' });
  if (phonemes.includes('(')) throw new Error(`espeak-ng cannot read ${text}: ${phonemes}`);
  execFileSync('espeak-ng', ['-v', 'ja', '-s', '150', '-w', file, text]);
};

function peakOf(samples: Float32Array): number {
  return samples.reduce((peak, sample) => Math.max(peak, Math.abs(sample)), 0);
}

function trimmed(samples: Float32Array): Float32Array {
  const threshold = SILENCE * peakOf(samples);
  const isAudible = (sample: number): boolean => Math.abs(sample) > threshold;
  const start = Math.max(0, samples.findIndex(isAudible) - MARGIN_SAMPLES);
  return samples.subarray(start, samples.findLastIndex(isAudible) + MARGIN_SAMPLES);
}

function levelled(samples: Float32Array): Float32Array {
  const energy = samples.reduce((sum, sample) => sum + sample * sample, 0);
  const rms = Math.sqrt(energy / samples.length);
  const gain = Math.min(TARGET_RMS / rms, MAX_PEAK / peakOf(samples));
  return samples.map((sample) => sample * gain);
}

async function speak(voice: Voice, text: string): Promise<Float32Array> {
  const folder = mkdtempSync(join(tmpdir(), 'ivrd-sounds-'));
  try {
    const file = join(folder, 'speech.wav');
    voice(text, file);
    const samples: number[] = [];
    for await (const piece of convert(readFileSync(file), 'wav')) samples.push(...piece);
    return levelled(trimmed(Float32Array.from(samples, (sample) => sample / FULL_SCALE)));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function save(folder: string, name: string, samples: Float32Array): void {
  const file = join(folder, `${name}.ul`);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, encodeG711(toInt16(samples), 'mu-law'));
}

async function speakAll(folder: string, voice: Voice, words: Words): Promise<void> {
  for (const [name, text] of Object.entries(words)) save(folder, name, await speak(voice, text));
  console.log(`${Object.keys(words).length} prompts in ${folder}`);
}

await speakAll(join(BUILTIN_DIR, 'en'), flite, ENGLISH);
await speakAll(join(BUILTIN_DIR, 'ja'), espeak, JAPANESE);
await speakAll(join(PACKAGE_ROOT, 'examples', 'sounds'), flite, EXAMPLES);
for (const [name, samples] of Object.entries(TONES)) {
  save(join(BUILTIN_DIR, 'common'), name, samples);
}
