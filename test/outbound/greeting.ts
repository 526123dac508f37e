import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import wavefile from 'wavefile';
import { tone } from '../lab/tones.js';

export const SAMPLES_PER_MS = 8;

function spoken(text: string) {
  const folder = mkdtempSync(join(tmpdir(), 'ivrd-greeting-'));
  try {
    const file = join(folder, 'speech.wav');
    // This voice speaks at 8 kHz.
    execFileSync('flite', ['-voice', 'kal', '-t', text, '-o', file]);
    const wav = new wavefile.WaveFile(readFileSync(file));
    const samples = wav.getSamples(true, Int16Array) as unknown as Int16Array;
    const isLoud = (sample: number) => Math.abs(sample) > 1500;
    return samples.slice(samples.findIndex(isLoud), samples.findLastIndex(isLoud));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** An answering machine: two sentences and a beep, with pauses of 700 ms. */
export function greeting() {
  const pause = tone(0, 700);
  const parts = [spoken('Hello, we are out.'), pause, spoken('Leave a message.'), pause];
  return Int16Array.from([...parts, tone(1000, 300)].flatMap((part) => [...part]));
}

/** Adds hiss at about -39 dBFS and a click each second, which go on after the end. */
export function overNoisyLine(samples: Int16Array, afterMs: number) {
  let seed = 1;
  return Int16Array.from({ length: samples.length + afterMs * SAMPLES_PER_MS }, (_, index) => {
    seed = (seed * 48271) % 2147483647;
    const click = index % 8000 < 16 ? 12000 : 0;
    return (samples[index] ?? 0) + (seed % 1201) - 600 + click;
  });
}
