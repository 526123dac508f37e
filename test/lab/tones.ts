import wavefile from 'wavefile';

export { Listener } from './listener.js';

const RATE = 8000;
const AMPLITUDE = 8000;

/** A pure tone at 8 kHz. A Listener knows the multiples of 100 Hz from 300 to 3000. */
export function tone(hz: number, ms: number): Int16Array {
  const length = Math.round((ms * RATE) / 1000);
  return Int16Array.from({ length }, (_, index) =>
    Math.round(AMPLITUDE * Math.sin((2 * Math.PI * hz * index) / RATE)),
  );
}

export function toneWav(hz: number, ms: number): Buffer {
  const wav = new wavefile.WaveFile();
  wav.fromScratch(1, RATE, '16', tone(hz, ms));
  return Buffer.from(wav.toBuffer());
}
