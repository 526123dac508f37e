import assert from 'node:assert/strict';
import { utimesSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { UserError } from '../../src/common/errors.js';
import { assertTone, tone, wav } from './audio.js';
import { useSites } from './site.js';

describe('prompt look-up', () => {
  const newSite = useSites();

  it("searches the tenant's tree, then the shared one, each from the narrowest folder", async () => {
    const inTree = ['extensions/2020/', 'en-US/', 'en/', 'common/', ''];
    const places = [...inTree.map((place) => `tenants/Acme/${place}`), ...inTree];
    const site = newSite();
    // Prompt number n is in place n and in every later one.
    places.forEach((place, index) => {
      for (let n = 0; n <= index; n++) site.put(`sounds/${place}p${n}.wav`);
    });
    for (const [n, place] of places.entries()) {
      const source = await site.source(`{p${n}}`, { tenant: 'ACME', language: 'en-us' });
      assert.equal(source, `sounds/${place}p${n}.wav`);
    }
  });

  it('ignores letter case and Unicode composition, with or without the extension', async () => {
    const site = newSite();
    const file = 'sounds/EN/Menus/Café ガイド v1.2.WAV'.normalize('NFD');
    site.put(file);
    for (const name of ['menus/CAFÉ ガイド v1.2', 'Menus\\café ガイド v1.2.wav']) {
      assert.equal(await site.source(`{${name}}`), file);
    }
  });

  it('prefers the format that is named, and otherwise the newest file', async () => {
    const site = newSite();
    utimesSync(site.put('sounds/a.al'), 1000, 1000);
    utimesSync(site.put('sounds/a.ul'), 3000, 3000);
    utimesSync(site.put('sounds/a.wav'), 2000, 2000);
    site.put('sounds/a.txt');
    site.put('sounds/a/b.wav');
    assert.equal(await site.source('{a}'), 'sounds/a.ul');
    assert.equal(await site.source('{a.wav}'), 'sounds/a.wav');
    assert.equal(await site.source('{a.mp3}'), 'sounds/a.ul');
  });

  it("looks up a foreign path, such as the guide's, by its file name", async () => {
    const site = newSite();
    site.put('sounds/<file_name>.ul');
    site.put('sounds/a.wav');
    const asPrinted = '(C:\\<path_to_the_sound_file>\\<file_name>.ul)';
    assert.equal(await site.source(asPrinted), 'sounds/<file_name>.ul');
    assert.equal(await site.source('(C:\\Program Files (x86)\\A.ul)'), 'sounds/a.wav');
    assert.equal(await site.source(`(${site.path('elsewhere/a.ul')})`), 'sounds/a.wav');
    assert.match(await site.problem('(C:\\x\\b.ul)'), /\(C:\\x\\b\.ul\) was not found.*\{b\.ul\}/);
  });

  it('does not play a prompt in place of a lost recording', async () => {
    const site = newSite();
    site.put('sounds/a.wav');
    const path = site.path('data/recordings/a.wav');
    assert.equal(await site.problem(`(${path})`), `The sound file ${path} was not found`);
  });

  it('uses the built-ins of the base language, else the English ones', async () => {
    const site = newSite();
    for (const [language, folder] of Object.entries({ ja_JP: 'ja', 'en-GB': 'en', fr: 'en' })) {
      const { source } = await site.sound('{number:7}', { language });
      assert.ok(source.endsWith(`/builtin/${folder}/number/7.ul`), source);
    }
  });

  it('lets a site replace a built-in prompt', async () => {
    const site = newSite();
    site.put('sounds/fr/number/7.wav');
    site.put('sounds/apology.wav');
    assert.equal(await site.source('{number:7}', { language: 'fr' }), 'sounds/fr/number/7.wav');
    assert.equal(await site.source('{apology}', { language: 'ja' }), 'sounds/apology.wav');
  });

  it('says a name by its prompt, else by its digits', async () => {
    const site = newSite();
    site.put('sounds/names/101.wav');
    assert.equal(await site.source('{name:101}'), 'sounds/names/101.wav');
    assert.deepEqual(await site.resolve('{name:102}'), await site.resolve('{digits:102}'));
  });

  it('reports what cannot be played in its place, and keeps the rest', async () => {
    const site = newSite();
    const steps = await site.resolve('{lost}{beep}{number:abc}12#{tts:Hello}{date:}');
    assert.deepEqual(
      steps.map((step) => step.kind),
      ['problem', 'sound', 'problem', 'keys', 'problem', 'problem'],
    );
    assert.match(steps[0].message, /\{lost\} was not found in .*sounds \(extensions\/2020, en,/);
    assert.equal(steps[3].keys, '12#');
    assert.match(steps[4].message, /no text-to-speech engine/);
    assert.match(await site.problem(`{${'a'.repeat(5000)}}`), /longer than 1024 characters/);
    assert.match(await site.problem('(a\0b)'), /not found/);
  });

  it('rejects a malformed playlist', async () => {
    await assert.rejects(newSite().resolve('{beep}{'), UserError);
  });

  it('notices dropped and replaced files within two seconds, however busy the prompt', async () => {
    const site = newSite();
    utimesSync(site.put('sounds/old.wav', wav(tone(500))), 1000, 1000);
    await site.resolve('{old}{new}');
    utimesSync(site.put('sounds/old.wav', wav(tone(700))), 1000, 1000);
    site.put('sounds/common/new.wav', wav(tone(900)));

    const deadline = performance.now() + 2000;
    while (performance.now() < deadline) await Promise.all([site.resolve('{old}{new}'), sleep(50)]);
    assertTone(await site.sound('{old}'), 700);
    assertTone(await site.sound('{new}'), 900);
  });
});
