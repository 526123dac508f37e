import type { Heard } from './phone.js';

/** Every multiple of 100 Hz has whole cycles in 10 ms, so a tone falls into exactly one bin. */
const FRAME_MS = 10;
const FRAME_SAMPLES = 80;
const SILENT_RMS = 100;
/** The share of a frame's energy in one bin. Mu-law leaves a tone above 0.999. */
const PURE = 0.99;

/** A vowel can be pure for a moment, and the edge of a tone is impure for a moment. */
const SHORTEST_TONE_MS = 30;
const SHORTEST_SPEECH_MS = 40;

/** The silence that ends an entry. Speech has pauses of its own. */
const TONE_PAUSE_MS = 50;
const SPEECH_PAUSE_MS = 1000;

type Sound = Heard['sound'];

/** Turns 8 kHz audio into what a person would say they heard. Time is counted in samples. */
export class Listener {
  readonly heard: Heard[] = [];
  private readonly frame = new Int16Array(FRAME_SAMPLES);
  private filled = 0;
  /** The entry that may still grow. */
  private open: Heard | undefined;
  /** Like frames in a row, still too few to believe. */
  private doubtful: Heard | undefined;
  private silentMs = 0;

  push(samples: Int16Array): void {
    for (const sample of samples) {
      this.frame[this.filled++] = sample;
      if (this.filled < FRAME_SAMPLES) continue;
      this.filled = 0;
      const sound = classify(this.frame);
      if (sound === 'silence') this.hearSilence();
      else this.hear(sound);
    }
  }

  private hearSilence(): void {
    this.doubtful = undefined;
    this.silentMs += FRAME_MS;
    const pauseMs = this.open?.sound === 'speech' ? SPEECH_PAUSE_MS : TONE_PAUSE_MS;
    if (this.silentMs >= pauseMs) this.open = undefined;
  }

  private hear(sound: Sound): void {
    this.silentMs = 0;
    if (this.open?.sound === sound) {
      this.open.ms += FRAME_MS;
      this.doubtful = undefined;
      return;
    }
    if (this.doubtful?.sound !== sound) this.doubtful = { sound, ms: 0 };
    this.doubtful.ms += FRAME_MS;
    if (this.doubtful.ms < (sound === 'speech' ? SHORTEST_SPEECH_MS : SHORTEST_TONE_MS)) return;
    this.open = this.doubtful;
    this.doubtful = undefined;
    this.heard.push(this.open);
  }
}

function classify(frame: Int16Array): Sound | 'silence' {
  const energy = frame.reduce((sum, sample) => sum + sample * sample, 0);
  if (Math.sqrt(energy / frame.length) < SILENT_RMS) return 'silence';
  for (let hz = 300; hz <= 3000; hz += 100) {
    if (energyAt(hz, frame) > PURE * energy) return hz;
  }
  return 'speech';
}

/** Goertzel's algorithm, scaled so that a pure tone gives the frame's whole energy. */
function energyAt(hz: number, frame: Int16Array): number {
  const coefficient = 2 * Math.cos((2 * Math.PI * hz) / 8000);
  let last = 0;
  let beforeLast = 0;
  for (const sample of frame) {
    const next = sample + coefficient * last - beforeLast;
    beforeLast = last;
    last = next;
  }
  const power = last * last + beforeLast * beforeLast - coefficient * last * beforeLast;
  return (2 * power) / frame.length;
}
