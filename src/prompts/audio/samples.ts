/** The rate of everything that a switch plays or records. */
export const SAMPLE_RATE = 8000;

/** Mono audio at `SAMPLE_RATE`, piece by piece. */
export type Samples = Iterable<Int16Array> | AsyncIterable<Int16Array>;

/** A short piece of decoded mono audio, with values from -1 to 1. */
export interface Piece {
  rate: number;
  samples: Float32Array;
}

export const FULL_SCALE = 32768;

/** Clips what is too loud. */
export function toInt16(samples: Float32Array): Int16Array {
  const result = new Int16Array(samples.length);
  samples.forEach((sample, index) => {
    result[index] = Math.max(
      -FULL_SCALE,
      Math.min(FULL_SCALE - 1, Math.round(sample * FULL_SCALE)),
    );
  });
  return result;
}

export function* slicesOf(bytes: Buffer, size: number): Generator<Buffer> {
  for (let start = 0; start < bytes.length; start += size) {
    yield bytes.subarray(start, start + size);
  }
}
