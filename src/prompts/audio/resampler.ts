import { SAMPLE_RATE } from './samples.js';

/** How far the filter looks each way, in periods of the lower rate. Sets its steepness. */
const REACH = 32;
/** As a share of the lower rate: at 8 kHz, flat to 3.4 kHz and silent from just above 4 kHz. */
const CUTOFF = 0.465;
/** An output sample is placed between two input samples to within one part in this many. */
const PHASES = 1024;

/**
 * Converts to 8 kHz through a windowed-sinc filter, so that high notes do not alias.
 * Unlike wavefile's resampler it takes a file piece by piece, and so holds up no call.
 */
export class Resampler {
  private readonly reach: number;
  private readonly cutoff: number;
  private readonly kernels = new Map<number, Float32Array>();
  /** Input that is still needed. The stream is taken to begin with `reach` zeros. */
  private pending: Float32Array;
  private discarded = 0;
  private produced = 0;

  constructor(readonly rate: number) {
    const lowerRate = Math.min(rate, SAMPLE_RATE);
    this.reach = rate === SAMPLE_RATE ? 0 : Math.ceil((REACH * rate) / lowerRate);
    this.cutoff = (CUTOFF * lowerRate) / rate;
    this.pending = new Float32Array(this.reach);
  }

  push(samples: Float32Array): Float32Array {
    if (this.rate === SAMPLE_RATE) return samples;
    const input = new Float32Array(this.pending.length + samples.length);
    input.set(this.pending);
    input.set(samples, this.pending.length);

    const output: number[] = [];
    while (Math.floor(this.position()) + 2 * this.reach < input.length) {
      output.push(this.filter(input, this.position()));
      this.produced++;
    }
    const used = Math.floor(this.position());
    this.pending = input.subarray(used);
    this.discarded += used;
    return Float32Array.from(output);
  }

  /** The end of the stream, which the filter was holding back. */
  flush(): Float32Array {
    return this.push(new Float32Array(this.reach));
  }

  /** Where in the pending input the next output sample's window starts. */
  private position(): number {
    return (this.produced * this.rate) / SAMPLE_RATE - this.discarded;
  }

  private filter(input: Float32Array, position: number): number {
    const start = Math.floor(position);
    const kernel = this.kernel(Math.round((position - start) * PHASES));
    let sum = 0;
    for (let tap = 0; tap < kernel.length; tap++) {
      sum += (kernel[tap] ?? 0) * (input[start + tap] ?? 0);
    }
    return sum;
  }

  private kernel(phase: number): Float32Array {
    let kernel = this.kernels.get(phase);
    if (kernel === undefined) {
      const centre = this.reach + phase / PHASES;
      kernel = new Float32Array(2 * this.reach + 1).map((_, tap) => this.weight(tap - centre));
      this.kernels.set(phase, kernel);
    }
    return kernel;
  }

  private weight(distance: number): number {
    if (Math.abs(distance) >= this.reach) return 0;
    const angle = (Math.PI * distance) / this.reach;
    const blackman = 0.42 + 0.5 * Math.cos(angle) + 0.08 * Math.cos(2 * angle);
    const x = 2 * Math.PI * this.cutoff * distance;
    const sinc = x === 0 ? 1 : Math.sin(x) / x;
    return 2 * this.cutoff * sinc * blackman;
  }
}
