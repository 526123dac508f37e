const SAMPLES_PER_MS = 8;
const HERTZ = 440;
const AMPLITUDE = 8000;

/** A stretch of a line on which a loud tone stands for a greeting, as 8 kHz, 16-bit samples. */
export function greetingBetween(fromMs: number, toMs: number, greetingMs: number): Buffer {
  const length = Math.round((toMs - fromMs) * SAMPLES_PER_MS);
  const samples = Buffer.alloc(length * 2);
  const loud = Math.min(length, (greetingMs - fromMs) * SAMPLES_PER_MS);
  for (let index = 0; index < loud; index++) {
    const phase = (2 * Math.PI * HERTZ * index) / (SAMPLES_PER_MS * 1000);
    samples.writeInt16LE(Math.round(AMPLITUDE * Math.sin(phase)), index * 2);
  }
  return samples;
}
