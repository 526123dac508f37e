import assert from 'node:assert/strict';
import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { createPrompts } from '../../src/cli/parts/prompts.js';
import { parseSettings } from '../../src/cli/settings.js';
import { plainText } from '../../src/services/speech/plain-text.js';
import { describeRequiring } from '../lab/requires.js';
import { toneWav } from '../lab/tones.js';
import { until } from '../lab/until.js';
import { rms, samplesOf } from '../prompts/audio.js';
import { useSites } from '../prompts/site.js';
import { webLab } from '../services/web-server.js';
import { missingProgram } from '../lab/programs.js';

function useSpeakingSites() {
  const newSite = useSites();
  return (environment: Record<string, string>) => {
    const site = newSite();
    site.prompts = createPrompts(parseSettings(environment, site.root), site.folders);
    return site;
  };
}

for (const engine of ['flite', 'espeak-ng']) {
  describeRequiring(`speech through ${engine}`, missingProgram(engine), () => {
    const newSite = useSpeakingSites();

    it('says text that looks like options or a command', async () => {
      const site = newSite({ IVRD_TTS_ENGINE: engine });
      const short = await site.sound('{tts:--help}');
      const long = await site.sound(`{tts_g:-w ${site.path('x')}; $(touch ${site.path('x')})}`);
      assert.ok(rms(samplesOf(short)) > 0.01);
      assert.ok(long.durationMs > 2 * short.durationMs);
      assert.ok(!fs.existsSync(site.path('x')));
    });

    it("follows the call's language, or says that it cannot", async () => {
      const site = newSite({ IVRD_TTS_ENGINE: engine });
      assert.match(await site.problem('{tts:1}', { language: '../x' }), /has no voice/);
      if (engine === 'flite') {
        assert.match(await site.problem('{tts:1}', { language: 'ja' }), /IVRD_TTS_VOICE/);
      } else {
        const german = await site.sound('{tts:127}', { language: 'de_DE' });
        assert.notDeepEqual(samplesOf(german), samplesOf(await site.sound('{tts:127}')));
        assert.match(await site.problem('{tts:1}', { language: 'xx' }), /voice does not exist/);
      }
    });
  });
}

describe("speech through a stand-in for piper's command", () => {
  const newSite = useSpeakingSites();
  const newPiper = (script: string, more = {}) => {
    const piper = { IVRD_TTS_ENGINE: 'piper', IVRD_TTS_VOICE: 'amy.onnx, de=karl.onnx', ...more };
    const tools = newSite({});
    tools.put('tone.wav', toneWav(700, 300));
    const program = tools.put('piper', `#!/bin/sh\ncd "$(dirname "$0")"\n${script}\n`);
    fs.chmodSync(program, 0o755);
    return { tools, site: newSite({ ...piper, IVRD_TTS_PROGRAM: program }) };
  };

  it("gives the language's model, and the text on one line of input", async () => {
    const { site, tools } = newPiper('echo "$1 $2 $3 $(cat)" > asked; cp tone.wav "$4"');
    assert.equal((await site.sound('{tts:-Guten\nTag}', { language: 'de-AT' })).durationMs, 300);
    const asked = fs.readFileSync(tools.path('asked'), 'utf8');
    assert.equal(asked, '--model karl.onnx --output_file -Guten Tag\n');
  });

  it('gives up on an engine that hangs', async () => {
    const { site } = newPiper('exec sleep 30', { IVRD_TTS_TIMEOUT_MS: '200' });
    assert.match(await site.problem('{tts:a}'), /took over 200 ms \(IVRD_TTS_TIMEOUT_MS\)/);
  });

  it('says how to get an engine', async () => {
    assert.match(await newSite({}).problem('{tts:a}'), /install espeak-ng.*IVRD_TTS_ENGINE/);
    const site = newSite({ IVRD_TTS_ENGINE: 'flite', IVRD_TTS_PROGRAM: 'no-such-engine' });
    assert.match(await site.problem('{tts:a}'), /not found; install it/);
  });
});

describe('speech through a web endpoint', () => {
  const newSpeakingSite = useSpeakingSites();
  const { serve } = webLab();
  let server: { url: string };
  let requests: object[];
  let open: number;
  let mostOpen: number;
  const newSite = (more = {}) =>
    newSpeakingSite({
      IVRD_TTS_ENGINE: 'openai',
      IVRD_TTS_URL: `${server.url}/v1`,
      IVRD_TTS_KEY: 'test-key',
      ...more,
    });

  beforeEach(async () => {
    requests = [];
    open = mostOpen = 0;
    server = await serve(async (reply, request) => {
      mostOpen = Math.max(mostOpen, ++open);
      const body = JSON.parse(request.body);
      requests.push({ url: request.url, key: request.headers.authorization, ...body });
      await sleep(30);
      open--;
      if (body.input === 'refuse') reply.writeHead(401).end('test-key is wrong');
      else reply.end(body.input === 'junk' ? '<html>' : toneWav(700, 1000));
    });
  });

  it('asks once for a text, and again for another language or a pruned file', async () => {
    const site = newSite();
    const sounds = await Promise.all([site.sound('{tts:Hi}'), site.sound('{tts_g: Hi }')]);
    assert.deepEqual(await site.sound('{tts:<speak>Hi</speak>}'), sounds[1]);
    const request = { model: 'tts-1', voice: 'alloy', input: 'Hi', response_format: 'wav' };
    assert.deepEqual(requests, [{ url: '/v1/audio/speech', key: 'Bearer test-key', ...request }]);

    await site.sound('{tts:Hi}', { language: 'ja' });
    fs.rmSync(sounds[0].path);
    assert.equal((await site.sound('{tts:Hi}')).durationMs, 1000);
    assert.equal(requests.length, 3);
  });

  it('asks for nothing when it only checks', async () => {
    const site = newSite();
    const scope = { tenant: '-', extension: '2020', language: 'en' };
    assert.deepEqual(await site.prompts.check('{tts:Hi}', scope), []);
    assert.deepEqual(await site.resolve('{tts:Hi}', { extension: '' }), []);
    assert.match(await site.problem(`{tts:${'a '.repeat(3000)}}`, { extension: '' }), /over 4096/);
    assert.deepEqual(requests, []);
  });

  it('reports a refusal without the key, and caches no failure', async () => {
    const site = newSite();
    assert.match(await site.problem('{tts:refuse}'), /answered 401: \*\*\* is wrong/);
    assert.match(await site.problem('{tts:junk}'), /not a WAV/);
    assert.match(await site.problem('{tts:junk}'), /not a WAV/);
    assert.equal(requests.length, 3);
  });

  it('keeps to the cap on texts at once', async () => {
    const site = newSite({ IVRD_TTS_AT_ONCE: '2' });
    await Promise.all(Array.from('abcdefgh', (text) => site.sound(`{tts:${text}}`)));
    assert.equal(requests.length, 8);
    assert.ok(mostOpen <= 2);
  });

  it('drops the least recently used speech, but none that is playing', async () => {
    // Each sound has 16,044 bytes, so three fit and four do not.
    const site = newSite({ IVRD_TTS_CACHE_BYTES: '60000' });
    const paths = [];
    for (const [index, text] of ['a', 'b', 'c'].entries()) {
      const { path } = await site.sound(`{tts:${text}}`);
      const used = new Date(Date.now() - (30 - index) * 60_000);
      fs.utimesSync(path, used, used);
      paths.push(path);
    }
    const playedAt = Date.now();
    await site.resolve('{tts:a}{hold}{hold}');
    assert.ok(fs.statSync(paths[0]).mtimeMs > playedAt + 2000);
    await site.sound('{tts:d}');
    await until('a trim', () => !fs.existsSync(paths[1]));
    assert.deepEqual(paths.map(fs.existsSync), [true, false, true]);

    await site.resolve('{tts:e}{tts:f}{tts:g}');
    await until('another trim', () => !fs.existsSync(paths[2]));
    assert.ok(fs.existsSync(paths[0]));
  });
});

describe('SSML', () => {
  const cases = {
    '<speak>Hello<break time="1s"/>you &amp; me</speak>': 'Hello. you & me',
    'Code <say-as interpret-as="characters">A-12</say-as> now': 'Code A 1 2 now',
    '<sub alias="World Wide Web">WWW</sub>': 'World Wide Web',
    '<audio src="/a.wav"><desc>bell</desc>ding</audio>': 'ding',
    '<speak><p>One.</p><p>R&D <emphasis>open': 'One. R&D open.',
    '1 < 2 and <b>\u0001 3': '1 < 2 and <b> 3',
  };
  for (const [ssml, words] of Object.entries(cases)) {
    it(`is read as ${words}`, () => assert.equal(plainText(ssml), words));
  }
});
