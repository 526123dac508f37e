const FRAME_MS = 20;
const FRAME_BYTES = FRAME_MS * 8 * 2;
/** Anything shorter is a click. */
const SOUND_FRAMES = 3;
/** The line's noise is the level that nine in ten of the frames of these three seconds exceed. */
const NOISE_FRAMES = 150;
const ABOVE_NOISE = 2.5;
/** About -44 and -30 dBFS. The second keeps steady music, or a long tone, from passing for noise. */
const LOWEST_THRESHOLD = 200;
const HIGHEST_THRESHOLD = 1000;

interface Frame {
  level: number;
  endedAt: number;
}

/** The RMS of 16-bit samples, without any constant offset. */
function levelOf(frame: Buffer): number {
  const count = frame.length / 2;
  let sum = 0;
  let squares = 0;
  for (let offset = 0; offset < frame.length; offset += 2) {
    const sample = frame.readInt16LE(offset);
    sum += sample;
    squares += sample * sample;
  }
  return Math.sqrt(Math.max(0, squares / count - (sum / count) ** 2));
}

/** Tells since when a line has carried nothing but its own noise. */
export class QuietMeter {
  private frames: Frame[] = [];
  /** The end of the last sound among the frames that are no longer kept. */
  private settled: number;

  constructor(startedAt: number) {
    this.settled = startedAt;
  }

  /** Recent frames are judged afresh each time, since the noise shows only in a pause. */
  get quietSince(): number {
    return this.lastSoundAmong(this.frames.length);
  }

  /** Takes 8 kHz audio. If some is missing, it is safest to take it for the last that was said. */
  hear(samples: Buffer, endedAt: number): void {
    const surplus = this.frames.length - NOISE_FRAMES;
    if (surplus > SOUND_FRAMES) {
      this.settled = this.lastSoundAmong(surplus);
      // With an overlap, so that no sound is cut into two clicks.
      this.frames = this.frames.slice(surplus - SOUND_FRAMES);
    }
    const count = Math.floor(samples.length / FRAME_BYTES);
    for (let index = 0; index < count; index++) {
      const level = levelOf(samples.subarray(index * FRAME_BYTES, (index + 1) * FRAME_BYTES));
      this.frames.push({ level, endedAt: endedAt - (count - 1 - index) * FRAME_MS });
    }
  }

  private lastSoundAmong(count: number): number {
    const threshold = this.threshold();
    let last = this.settled;
    let run = 0;
    for (const { level, endedAt } of this.frames.slice(0, count)) {
      run = level > threshold ? run + 1 : 0;
      if (run >= SOUND_FRAMES) last = Math.max(last, endedAt);
    }
    return last;
  }

  private threshold(): number {
    const levels = this.frames.map(({ level }) => level).sort((a, b) => a - b);
    const noise = levels[Math.floor(levels.length / 10)] ?? 0;
    return Math.min(Math.max(noise * ABOVE_NOISE, LOWEST_THRESHOLD), HIGHEST_THRESHOLD);
  }
}
