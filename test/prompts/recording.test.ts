import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, utimesSync } from 'node:fs';
import { UserError } from '../../src/common/errors.js';
import { assertTone, fixture, pcm, tone, wav } from './audio.js';
import { useSites } from './site.js';

const SPEECH = pcm(tone(600));

describe('places for recordings', () => {
  const newSite = useSites();

  it("puts a relative name among the tenant's recordings, as .ul by default", async () => {
    const site = newSite();
    for (const [tenant, name, path] of [
      ['-', 'msg', 'data/recordings/msg.ul'],
      ['-', 'a\\at 12.30', 'data/recordings/a/at 12.30.ul'],
      ['Acme', 'msg.WAV', 'data/recordings/tenants/acme/msg.WAV'],
    ]) {
      assert.equal(await site.folders.recordingFile(tenant, name), site.path(path));
    }
  });

  it('says why it refuses a file', async () => {
    const { folders } = newSite();
    for (const [name, cause] of [
      ['a.mp3', /writes \.wav, \.ul, \.ulaw, \.al, not \.mp3/],
      ['C:\\calls\\a.ul', /outside the folders/],
      ['', /names no file/],
      ['a/', /names no file/],
      ['a\nb', /control character/],
      ['a'.repeat(300), /too long/],
    ] as const) {
      await assert.rejects(folders.recordingFile('-', name), cause);
    }
  });

  it('names prompt and voicemail files', () => {
    const site = newSite();
    const { folders } = site;
    assert.equal(folders.promptFile('-', 'EN', 'Hello'), site.path('sounds/en/Hello.wav'));
    assert.equal(folders.promptFile('-', 'ja', 'a.ul'), site.path('sounds/ja/a.ul'));
    assert.equal(
      folders.promptFile('Acme', 'common', 'names/101.mp3'),
      site.path('sounds/tenants/acme/common/names/101.wav'),
    );
    assert.equal(folders.voicemailFile('-', '101', 'x1'), site.path('data/voicemail/-/101/x1.wav'));
  });

  it('refuses names that are no plain file names', () => {
    const { folders } = newSite();
    for (const name of ['', '..', '../a', '/a', 'a\\..\\b', 'a\0', '声'.repeat(100)]) {
      assert.throws(() => folders.promptFile('-', 'en', name), UserError);
      assert.throws(() => folders.voicemailFile('-', name, 'x'), UserError);
      assert.throws(() => folders.voicemailFile('-', '101', name), UserError);
    }
    for (const language of ['Tenants', 'extensions', '..', 'a/b']) {
      assert.throws(() => folders.promptFile('-', language, 'acme/a'), UserError);
    }
  });
});

describe('saving recordings', () => {
  const newSite = useSites();

  for (const [extension, size] of Object.entries({ wav: 1644, ul: 800, ULAW: 800, al: 800 })) {
    it(`writes .${extension}, and plays each new take at once`, async () => {
      const site = newSite();
      const name = `day/msg.${extension}`;
      const file = await site.folders.recordingFile('-', name);
      for (const hertz of [600, 900]) {
        assert.equal(await site.prompts.saveRecording(file, pcm(tone(hertz))), file);
        assertTone(await site.sound(`(${name})`), hertz);
      }
      assert.equal(readFileSync(file).length, size);
      assert.deepEqual(readdirSync(site.path('data/recordings/day')), [`msg.${extension}`]);
    });
  }

  it('plays a recording by the bare name that it was made with', async () => {
    const site = newSite();
    await site.prompts.saveRecording(await site.folders.recordingFile('acme', 'msg'), SPEECH);
    assertTone(await site.sound('(msg)', { tenant: 'acme' }), 600);
  });

  it('prefers a new prompt to an upload in another format, even one dated ahead', async () => {
    const site = newSite();
    const upload = site.put('sounds/en/Hello.mp3', fixture('mono-16k.mp3'));
    const tomorrow = new Date(Date.now() + 86_400_000);
    utimesSync(upload, tomorrow, tomorrow);
    assertTone(await site.sound('{hello}'), 1000, 500);

    await site.prompts.saveRecording(site.folders.promptFile('-', 'en', 'hello'), SPEECH);
    assertTone(await site.sound('{hello}'), 600);
    assert.deepEqual(readFileSync(upload), fixture('mono-16k.mp3'));
  });

  it('names the file that it cannot write, and leaves no draft', async () => {
    const site = newSite();
    site.put('data/recordings/a.ul/inside');
    const saving = site.prompts.saveRecording(site.path('data/recordings/a.ul'), SPEECH);
    await assert.rejects(saving, /Cannot record to .*a\.ul: EISDIR/);
    assert.deepEqual(readdirSync(site.path('data/recordings')), ['a.ul']);
  });
});

describe('recordings in a simulated call', () => {
  const newSite = useSites();

  it('keeps a new prompt and a voicemail aside, yet plays them', async () => {
    const site = newSite({ scratch: 'scratch' });
    const prompt = site.folders.promptFile('acme', 'en', 'names/101');
    const voicemail = site.folders.voicemailFile('acme', '101', 'x1');
    await site.resolve('{name:101}', { tenant: 'acme' });

    for (const file of [prompt, voicemail]) {
      const written = await site.prompts.saveRecording(file, SPEECH);
      assert.ok(written.startsWith(site.path('scratch')));
      assertTone(await site.sound(`(${file})`, { tenant: 'acme' }), 600);
      assertTone(await site.sound(`(${written})`, { tenant: 'acme' }), 600);
    }
    assertTone(await site.sound('{name:101}', { tenant: 'acme' }), 600);
    assert.ok(!existsSync(site.path('sounds')) && !existsSync(site.path('data/voicemail')));
  });

  it('replaces no file, though the call hears the new take', async () => {
    const site = newSite({ scratch: 'scratch' });
    site.put('sounds/en/hello.ul');
    for (const [file, playlist] of [
      ['sounds/en/hello.wav', '{hello}'],
      ['data/recordings/msg.wav', '(msg.wav)'],
    ]) {
      await site.prompts.saveRecording(site.put(file), SPEECH);
      assertTone(await site.sound(playlist), 600);
      assert.deepEqual(readFileSync(site.path(file)), wav(tone(1000)));
    }
  });

  it('writes a new ordinary recording for real', async () => {
    const site = newSite({ scratch: 'scratch' });
    const file = await site.folders.recordingFile('-', 'msg.wav');
    assert.equal(await site.prompts.saveRecording(file, SPEECH), file);
    assert.deepEqual(readFileSync(file), wav(tone(600)));
  });
});
