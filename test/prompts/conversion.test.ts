import assert from 'node:assert/strict';
import { existsSync, readdirSync, rmSync, statSync } from 'node:fs';
import fc from 'fast-check';
import { UserError } from '../../src/common/errors.js';
import { convert } from '../../src/prompts/audio/convert.js';
import { until } from '../lab/until.js';
import * as audio from './audio.js';
import { assertNear, assertTone, chunk, fixture, formatChunk, riff, tone, wav } from './audio.js';
import { useSites } from './site.js';

const DATA = audio.pcm(tone(1000));
const NOISE = Buffer.from(fc.sample(fc.nat(255), { seed: 1, numRuns: 20_000 }));

describe('sound conversion', () => {
  const newSite = useSites();

  function converted(name, content) {
    const site = newSite();
    site.put(`sounds/${name}`, content);
    return site.sound(`{${name}}`);
  }

  for (const [type, rate] of Object.entries({
    u8: 11_025,
    s16: 44_100,
    s24: 48_000,
    s32: 6000,
    f32: 32_001,
    f64: 8000,
  })) {
    it(`converts ${type} at ${rate} Hz`, async () => {
      assertTone(await converted('a.wav', wav(tone(1000, 1, rate), { type, rate })), 1000, 1000);
    });
  }

  for (const name of ['extensible-24bit.wav', 'mu-law.wav', 'a-law.wav', 'raw.ul', 'raw.al']) {
    it(`converts SoX's ${name}`, async () => {
      assertTone(await converted(name, fixture(name)), 1000);
    });
  }

  it('leaves 8 kHz 16-bit samples exactly as they are', async () => {
    assert.deepEqual(audio.pcm(audio.samplesOf(await converted('a.wav', wav(tone(1000))))), DATA);
  });

  it('resamples a long file with no seams between its pieces', async () => {
    const sound = await converted('a.wav', wav(tone(997, 2, 44_100), { rate: 44_100 }));
    const expected = tone(997, 2);
    const errors = audio.samplesOf(sound).map((value, index) => Math.abs(value - expected[index]));
    assert.ok(Math.max(...errors.slice(50, -50)) < 0.001);
  });

  it('keeps the telephone band, and does not fold higher notes into it', async () => {
    const at = (hertz) => converted('a.wav', wav(tone(hertz, 0.5, 48_000), { rate: 48_000 }));
    assertTone(await at(3400), 3400, 500);
    for (const hertz of [4200, 7000, 15_000]) {
      assert.ok(audio.rms(audio.samplesOf(await at(hertz)).slice(50, -50)) < 0.0005);
    }
  });

  it('mixes both channels', async () => {
    const right = tone(700);
    const frames = tone(400).flatMap((left, index) => [left, right[index]]);
    const samples = audio.samplesOf(await converted('a.wav', wav(frames, { channels: 2 })));
    assertNear(audio.levelAt(samples, 400), 0.25, 0.01);
    assertNear(audio.levelAt(samples, 700), 0.25, 0.01);
  });

  it('clips floats that are too loud, and silences those that are no number', async () => {
    const sound = await converted('a.wav', wav([3, -3, NaN], { type: 'f32' }));
    assert.deepEqual(audio.samplesOf(sound), [32767 / 32768, -1, 0]);
  });

  const odd = chunk('note', Buffer.from('odd'));
  const list = chunk('LIST', Buffer.from('INFO'));
  for (const [what, content] of Object.entries({
    'an odd chunk': riff(odd, Buffer.alloc(1), formatChunk(), chunk('data', DATA)),
    'an odd chunk with no padding': riff(formatChunk(), odd, chunk('data', DATA)),
    'a chunk after the data': riff(formatChunk(), chunk('data', DATA), list),
    'a streamed length of zero': Buffer.concat([riff(), formatChunk(), chunk('data', DATA, 0)]),
    'a huge streamed length': riff(formatChunk(), chunk('data', DATA, 0xffffffff)),
    'half a last sample': riff(formatChunk(), chunk('data', DATA, 9999), Buffer.alloc(1)),
  })) {
    it(`reads a WAV with ${what}`, async () => {
      assertTone(await converted('a.wav', content), 1000);
    });
  }

  it('trusts a header over the extension', async () => {
    assertTone(await converted('a.ul', wav(tone(1000))), 1000);
    assertTone(await converted('a.wav', fixture('mono-16k.mp3')), 1000, 500);
  });

  it('converts MP3, whatever tags or padding surround it', async () => {
    assertTone(await converted('a.mp3', fixture('stereo-44k.mp3')), 1000, 500);
    const padded = Buffer.concat([NOISE, fixture('mono-16k.mp3'), Buffer.alloc(5000), NOISE]);
    assertTone(await converted('a.mp3', padded), 1000, 500);
  });

  it('keeps the pitch of MP3 files of two rates that were joined', async () => {
    const joined = Buffer.concat([fixture('stereo-44k.mp3'), fixture('mono-16k.mp3')]);
    const samples = audio.samplesOf(await converted('a.mp3', joined));
    assertNear(samples.length, 8800, 1000);
    assertNear(audio.levelAt(samples.slice(500, 3500), 1000), 0.5, 0.04);
    assertNear(audio.levelAt(samples.slice(-3000, -1000), 1000), 0.5, 0.04);
  });

  for (const [name, content, cause] of [
    ['empty.ul', Buffer.alloc(0), /is empty/],
    ['text.wav', Buffer.from('<html>Not found</html>'), /not a WAV file/],
    ['cut.wav', wav(tone(1000)).subarray(0, 30), /header is damaged/],
    ['no-data.wav', riff(formatChunk()), /no sound data/],
    ['no-samples.wav', riff(formatChunk(), chunk('data', Buffer.alloc(0)), list), /no sound/],
    ['no-rate.wav', wav(tone(1000), { rate: 0 }), /sample rate, 0 Hz/],
    ['no-channels.wav', wav(tone(1000), { channels: 0 }), /no channels/],
    ['adpcm.wav', fixture('adpcm.wav'), /encoding \(0x11\) is not supported/],
    ['noise.mp3', NOISE, /not an MP3 file/],
    ['big.ul', Buffer.alloc(30_001), /30001 bytes; the limit is 30000 \(IVRD_LIMIT_SOUND_BYTES\)/],
  ] as const) {
    it(`names the file and the cause for ${name}, and leaves nothing behind`, async () => {
      const site = newSite({ limits: { soundBytes: 30_000 } });
      await site.folders.create();
      const path = site.put(`sounds/${name}`, content);
      const message = await site.problem(`{${name}}`);
      assert.ok(message.startsWith(`Cannot play ${path}: `), message);
      assert.match(message, cause);
      assert.deepEqual(readdirSync(site.folders.media), []);
    });
  }

  it('converts a WAV with any damage to its header, or says why not', async () => {
    const damage = fc.array(fc.tuple(fc.nat(43), fc.nat(255)), { minLength: 1, maxLength: 3 });
    const survives = async (changes) => {
      const bytes = wav(tone(1000, 0.01));
      for (const [offset, value] of changes) bytes[offset] = value;
      try {
        let length = 0;
        for await (const piece of convert(bytes, 'wav')) length += piece.length;
        return length > 0;
      } catch (error) {
        return error instanceof UserError;
      }
    };
    await fc.assert(fc.asyncProperty(damage, survives), { seed: 7, numRuns: 300 });
  });

  it('lets other work run all through a long conversion', async () => {
    const bytes = riff(formatChunk({ rate: 48_000 }), chunk('data', Buffer.alloc(96_000 * 10)));
    let turns = 0;
    let ticker = setImmediate(function tick() {
      turns++;
      ticker = setImmediate(tick);
    });
    const samplesByTurn = new Map();
    for await (const piece of convert(bytes, 'wav')) {
      samplesByTurn.set(turns, (samplesByTurn.get(turns) ?? 0) + piece.length);
    }
    clearImmediate(ticker);
    assert.ok(Math.max(...samplesByTurn.values()) < 8000);
  });

  it('makes one file for the same content, however many ask at once', async () => {
    const site = newSite();
    site.put('sounds/a.wav');
    site.put('sounds/b.wav');
    const sounds = await Promise.all([...'abababab'].map((name) => site.sound(`{${name}}`)));
    assert.equal(new Set(sounds.map((sound) => sound.path)).size, 1);
    assert.match(readdirSync(site.folders.media).join(), /^[0-9a-f]{32}\.wav$/);

    const { ino } = statSync(sounds[0].path);
    site.put('sounds/c.wav');
    assert.equal(statSync((await site.sound(`(${site.path('sounds/c.wav')})`)).path).ino, ino);
  });

  it('tells the same bytes apart as mu-law and as A-law', async () => {
    const site = newSite();
    site.put('sounds/a.ul', fixture('raw.al'));
    site.put('sounds/b.al', fixture('raw.al'));
    await site.sound('{a}');
    assertTone(await site.sound('{b}'), 1000);
  });

  it('makes a deleted cache again', async () => {
    const site = newSite();
    site.put('sounds/a.wav');
    await site.sound('{a}');
    await site.prompts.silence();
    rmSync(site.folders.media, { recursive: true });
    await until('both to be made again', async () => {
      const sounds = [await site.sound('{a}'), await site.prompts.silence()];
      return sounds.every(({ path }) => existsSync(path));
    });
    assertTone(await site.sound('{a}'), 1000);
    assert.equal(audio.samplesOf(await site.prompts.silence()).length, 80_000);
  });

  it("is readable by a switch's user whatever the umask, and opens nothing else", async () => {
    const site = newSite({ data: 'var/data' });
    const umask = process.umask(0o077);
    try {
      await site.folders.create();
      const { path } = await site.sound('{beep}');
      const paths = [path, 'var/data/media', 'var/data', 'var', 'var/data/voicemail', '.'];
      const modes = paths.map((name) => statSync(site.path(name)).mode & 0o777);
      assert.deepEqual(modes, [0o644, 0o755, 0o711, 0o711, 0o700, 0o700]);
    } finally {
      process.umask(umask);
    }
  });
});
