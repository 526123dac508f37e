import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import alawmulaw from 'alawmulaw';
import wavefile from 'wavefile';
import type { Heard } from './phone.js';
import { missingProgram } from './programs.js';
import { describeRequiring } from './requires.js';
import { Listener, tone, toneWav } from './tones.js';

function silence(ms: number): Int16Array {
  return tone(0, ms);
}

/** What is heard after the audio has been through the telephone's codec. */
function listenTo(...pieces: Int16Array[]): Heard[] {
  const { encode, decode } = alawmulaw.mulaw;
  const listener = new Listener();
  for (const piece of pieces) listener.push(decode(encode(piece)));
  return listener.heard;
}

function soundsIn(...pieces: Int16Array[]): Heard['sound'][] {
  return listenTo(...pieces).map(({ sound }) => sound);
}

function samplesOf(file: Buffer): Int16Array {
  return Int16Array.from(new wavefile.WaveFile(file).getSamples());
}

describe('lab: the listener', () => {
  it('names every lab tone, and its length', () => {
    const expected = Array.from({ length: 28 }, (_, step) => ({ sound: 300 + step * 100, ms: 60 }));
    const pieces = expected.map(({ sound, ms }) => samplesOf(toneWav(sound, ms)));
    assert.deepEqual(listenTo(...pieces), expected);
  });

  it('hears nothing at the edges of tones, wherever they fall in a frame', () => {
    for (let offset = 0; offset < 160; offset++) {
      const tones = [tone(300, 103), tone(400, 57), tone(3000, 111)];
      const heard = soundsIn(new Int16Array(offset), ...tones, silence(40));
      assert.deepEqual(heard, [300, 400, 3000], `offset ${offset}`);
    }
  });

  it('hears a tone twice across a pause, and once across a hiccup', () => {
    assert.deepEqual(soundsIn(tone(500, 203), silence(60), tone(500, 200)), [500, 500]);
    assert.deepEqual(soundsIn(tone(500, 203), silence(20), tone(500, 200)), [500]);
  });

  it('lets the last entry grow, whatever the size of the pieces', () => {
    const listener = new Listener();
    const audio = tone(700, 200);
    for (let at = 0; at < audio.length; at += 7) listener.push(audio.subarray(at, at + 7));
    assert.deepEqual(listener.heard, [{ sound: 700, ms: 200 }]);
  });

  it('calls a tone that is not one of the lab tones speech', () => {
    assert.deepEqual(soundsIn(tone(440, 300)), ['speech']);
  });
});

describeRequiring('lab: the listener on real speech', missingProgram('flite'), () => {
  let folder: string;
  before(() => (folder = mkdtempSync(join(tmpdir(), 'ivrd-speech-'))));
  after(() => rmSync(folder, { recursive: true }));

  for (const voice of ['kal', 'slt', 'rms']) {
    it(`hears the voice ${voice} as speech and nothing else`, () => {
      const file = join(folder, `${voice}.wav`);
      const text =
        'Welcome. Nine million, nineteen. We are sorry, no one can answer. Good evening.';
      execFileSync('flite', ['-voice', voice, '-t', text, '-o', file]);
      const wav = new wavefile.WaveFile(readFileSync(file));
      wav.toSampleRate(8000);
      const speech = samplesOf(Buffer.from(wav.toBuffer()));
      assert.deepEqual(soundsIn(tone(500, 100), speech, tone(600, 100)), [500, 'speech', 600]);
    });
  }
});
