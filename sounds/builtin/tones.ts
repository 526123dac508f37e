import { SAMPLE_RATE } from '../../src/prompts/audio/samples.js';

const FADE_SECONDS = 0.005;
const BEAT_SECONDS = 0.5;
const NOTE_SECONDS = 2;
/** Four broken chords (C, A minor, F, G), as MIDI note numbers, a note a beat. */
const HOLD_NOTES = [60, 67, 76, 74, 57, 64, 72, 71, 65, 69, 72, 69, 55, 62, 71, 67];

function sine(hertz: number, time: number): number {
  return Math.sin(2 * Math.PI * hertz * time);
}

/** Fades a sound of that length in and out, so that it does not click. */
function gate(time: number, seconds: number): number {
  return Math.max(0, Math.min(1, time / FADE_SECONDS, (seconds - time) / FADE_SECONDS));
}

function render(seconds: number, valueAt: (time: number) => number): Float32Array {
  return new Float32Array(seconds * SAMPLE_RATE).map((_, index) => valueAt(index / SAMPLE_RATE));
}

function chime(note: number, time: number): number {
  const hertz = 440 * 2 ** ((note - 69) / 12);
  const loudness = gate(time, NOTE_SECONDS) * Math.exp(-2.5 * time);
  return loudness * (sine(hertz, time) + 0.3 * sine(2 * hertz, time));
}

/** The last notes ring on into the start, so that the loop has no seam. */
function holdMusic(): Float32Array {
  const seconds = HOLD_NOTES.length * BEAT_SECONDS;
  return render(seconds, (time) => {
    let sum = 0;
    HOLD_NOTES.forEach((note, beat) => {
      sum += chime(note, (time - beat * BEAT_SECONDS + seconds) % seconds);
    });
    return 0.09 * sum;
  });
}

export const TONES: Record<string, Float32Array> = {
  beep: render(0.3, (time) => 0.2 * gate(time, 0.3) * sine(1000, time)),
  ringback: render(6, (time) => 0.1 * gate(time, 2) * (sine(440, time) + sine(480, time))),
  hold: holdMusic(),
};
