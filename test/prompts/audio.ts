import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';

export function fixture(name) {
  return readFileSync(new URL(`../fixtures/sounds/${name}`, import.meta.url));
}

/** A sine at half of full scale, with values from -1 to 1. */
export function tone(hertz, seconds = 0.1, rate = 8000) {
  const length = Math.round(seconds * rate);
  return Array.from({ length }, (_, index) => 0.5 * Math.sin((2 * Math.PI * hertz * index) / rate));
}

const WRITERS = {
  u8: [1, (bytes, value, at) => bytes.writeUInt8(Math.round(128 + value * 127), at)],
  s16: [2, (bytes, value, at) => bytes.writeInt16LE(Math.round(value * 2 ** 15), at)],
  s24: [3, (bytes, value, at) => bytes.writeIntLE(Math.round(value * 2 ** 23), at, 3)],
  s32: [4, (bytes, value, at) => bytes.writeInt32LE(Math.round(value * 2 ** 31), at)],
  f32: [4, (bytes, value, at) => bytes.writeFloatLE(value, at)],
  f64: [8, (bytes, value, at) => bytes.writeDoubleLE(value, at)],
} as const;

export function pcm(samples, type = 's16') {
  const [size, write] = WRITERS[type];
  const bytes = Buffer.alloc(samples.length * size);
  samples.forEach((value, index) => write(bytes, value, index * size));
  return bytes;
}

export function chunk(id, body, size = body.length) {
  const header = Buffer.from(`${id}....`);
  header.writeUInt32LE(size, 4);
  return Buffer.concat([header, body]);
}

export function formatChunk({ type = 's16', rate = 8000, channels = 1 } = {}) {
  const [size] = WRITERS[type];
  const body = Buffer.alloc(16);
  body.writeUInt16LE(type.startsWith('f') ? 3 : 1, 0);
  body.writeUInt16LE(channels, 2);
  body.writeUInt32LE(rate, 4);
  body.writeUInt32LE(rate * size * channels, 8);
  body.writeUInt16LE(size * channels, 12);
  body.writeUInt16LE(8 * size, 14);
  return chunk('fmt ', body);
}

export function riff(...chunks) {
  return chunk('RIFF', Buffer.concat([Buffer.from('WAVE'), ...chunks]));
}

export function wav(samples, format = {}) {
  return riff(formatChunk(format), chunk('data', pcm(samples, format['type'])));
}

/** Also checks that the file is exactly the kind of WAV that both switches play. */
export function samplesOf(sound) {
  const bytes = readFileSync(sound.path);
  const data = bytes.subarray(44);
  assert.deepEqual(bytes.subarray(0, 44), riff(formatChunk(), chunk('data', data)).subarray(0, 44));
  return Array.from({ length: data.length / 2 }, (_, index) => data.readInt16LE(2 * index) / 32768);
}

/** The amplitude of one frequency. */
export function levelAt(samples, hertz) {
  let cosine = 0;
  let sine = 0;
  samples.forEach((value, index) => {
    cosine += value * Math.cos((2 * Math.PI * hertz * index) / 8000);
    sine += value * Math.sin((2 * Math.PI * hertz * index) / 8000);
  });
  return (2 * Math.hypot(cosine, sine)) / samples.length;
}

export function rms(samples) {
  return Math.sqrt(samples.reduce((sum, value) => sum + value * value, 0) / samples.length);
}

export function assertNear(actual, expected, tolerance) {
  assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} is not near ${expected}`);
}

/** The sound is `tone(hertz)`: that length and level, with next to nothing else in it. */
export function assertTone(sound, hertz, durationMs = 100) {
  const samples = samplesOf(sound);
  assertNear(sound.durationMs, durationMs, 1);
  assertNear(samples.length, durationMs * 8, 1);
  assertNear(levelAt(samples, hertz), 0.5, 0.03);
  assertNear(rms(samples), levelAt(samples, hertz) / Math.SQRT2, 0.005);
}
