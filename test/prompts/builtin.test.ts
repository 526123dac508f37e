import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { ENGLISH } from '../../sounds/builtin/english.js';
import { JAPANESE } from '../../sounds/builtin/japanese.js';
import { PACKAGE_ROOT } from '../../src/common/package-root.js';
import { BUILTIN_DIR } from '../../src/prompts/access.js';
import { spokenPrompts } from '../../src/prompts/speech/spoken.js';
import { assertNear, levelAt, rms, samplesOf } from './audio.js';
import { useSites } from './site.js';

/** Values that, between them, take every turn in both languages. */
function* allValues() {
  const twoDigits = (value) => String(value).padStart(2, '0');
  yield ['digits', '0123456789ABCD*#+'];
  for (let value = 1; value <= 9999; value += value < 1100 ? 1 : 97) {
    for (const zeros of [0, 3, 4, 6, 8, 9, 12]) yield ['number', value + '0'.repeat(zeros)];
    yield ['number', `-${value - 1}.5`];
    yield ['date', `${String(value).padStart(4, '0')}0101`];
  }
  for (let month = 1; month <= 12; month++) yield ['date', `${month}-1`];
  for (let day = 1; day <= 31; day++) yield ['date', `1-${day}`];
  for (let hour = 0; hour < 24; hour++) yield ['time', `${hour}:00:01`];
  for (let count = 0; count < 60; count++) yield ['time', `01${twoDigits(count).repeat(2)}`];
}

function shipped(language) {
  const files = readdirSync(join(BUILTIN_DIR, language), { recursive: true, encoding: 'utf8' });
  return files.filter((file) => file.endsWith('.ul')).map((file) => file.slice(0, -3));
}

describe('built-in prompts', () => {
  const newSite = useSites();

  for (const [language, words] of Object.entries({ en: ENGLISH, ja: JAPANESE })) {
    it(`ships in ${language} exactly the prompts that can be asked for`, () => {
      const needed = [...allValues()].flatMap(([form, value]) =>
        spokenPrompts(form, value, language),
      );
      assert.deepEqual(shipped(language).sort(), [...new Set(['apology', ...needed])].sort());
      assert.deepEqual(shipped(language).sort(), Object.keys(words).sort());
    });

    it(`has every ${language} prompt trimmed and levelled`, async () => {
      const site = newSite();
      const check = async (name) => {
        const samples = samplesOf(await site.sound(`{${name}}`, { language }));
        assertNear(rms(samples), 0.1, 0.03);
        assert.ok(samples.length > 800, `${name} is too short`);
        assert.ok(rms(samples.slice(0, 400)) > 0.0005, `${name} starts with silence`);
        assert.ok(rms(samples.slice(-400)) > 0.0005, `${name} ends with silence`);
      };
      await Promise.all(shipped(language).map(check));
    });
  }

  it('rings at 440 and 480 Hz for two seconds in six', async () => {
    const samples = samplesOf(await newSite().sound('{ringback}', { language: 'ja' }));
    assert.equal(samples.length, 48_000);
    assertNear(levelAt(samples.slice(0, 16_000), 440), 0.1, 0.005);
    assertNear(levelAt(samples.slice(0, 16_000), 480), 0.1, 0.005);
    assert.equal(rms(samples.slice(16_000)), 0);
  });

  it('has a beep, and soft hold music that loops without a click or a gap', async () => {
    const site = newSite();
    assertNear(levelAt(samplesOf(await site.sound('{beep}')), 1000), 0.2, 0.01);
    const hold = samplesOf(await site.sound('{hold}'));
    assertNear(rms(hold), 0.045, 0.015);
    assertNear(hold.at(-1), hold[0], 0.02);
    assert.ok(rms(hold.slice(-400)) > 0.01);
  });

  it("has the examples' prompts", async () => {
    const site = newSite({ sounds: join(PACKAGE_ROOT, 'examples', 'sounds') });
    assertNear((await site.sound('{inputprompt}')).durationMs, 3500, 1500);
    assertNear((await site.sound('{welcome}')).durationMs, 3500, 1500);
  });

  it('makes ten seconds of silence in the media folder', async () => {
    const site = newSite();
    const silence = await site.prompts.silence();
    assert.ok(silence.path.startsWith(site.folders.media));
    assert.equal(silence.durationMs, 10_000);
    assert.equal(rms(samplesOf(silence)), 0);
  });
});
