import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { freeTcpPort } from '../../lab/ports.js';
import { missingProgram } from '../../lab/programs.js';
import { Relay } from '../../switches/relay.js';
import { dropped, heardFor, logs, TONES, type Office } from '../office.js';

/** This path leads each process to its own folder, so the switch cannot see ivrd's. */
const UNSHARED = { IVRD_DATA_DIR: '/proc/self/cwd/data' };

export function noSharedFolder(office: Office) {
  const hasFlite = missingProgram('flite') === undefined;

  it('says what the switch lacks, without IVRD_MEDIA_URL', async () => {
    const number = office.script(`ivr.play("{short}");`);
    const server = await office.serve(0, UNSHARED);
    const caller = office.call(number);
    await dropped(caller);
    assert.deepEqual(caller.heard, []);
    await logs(server, 'with IVRD_MEDIA_URL');
  });

  it('plays through IVRD_MEDIA_URL, and the switch downloads each sound once', async () => {
    const speech = hasFlite ? '{tts:hello}' : '{digits:1}';
    const number = office.script(
      `ivr.playAndInput("{short}", 1, 200, "#"); ivr.play("${speech}");`,
    );
    const recorder = office.script(
      `ivr.getLogger().info("kept " + ivr.record("a.wav", 600, "#"));`,
    );
    const port = await freeTcpPort();
    const relay = await Relay.to(port);
    try {
      const server = await office.serve(0, {
        ...UNSHARED,
        IVRD_HTTP_LISTEN: `127.0.0.1:${port}`,
        IVRD_MEDIA_URL: `http://127.0.0.1:${relay.port}/`,
        IVRD_TTS_ENGINE: hasFlite ? 'flite' : '',
      });
      for (let round = 0; round < 2; round++) {
        const caller = office.call(number);
        await dropped(caller);
        assert.ok(heardFor(caller, TONES.short) > 0);
        assert.ok(caller.heard.some(({ sound }) => sound === 'speech'));
      }

      const requests = relay.conversations.flat().filter(({ fromClient }) => fromClient);
      const paths = requests.flatMap(({ bytes }) => /^\w+ (\/\S+)/.exec(String(bytes))?.[1] ?? []);
      // Asterisk is also played silence.
      assert.equal(paths.length, office.pbx.name === 'Asterisk' ? 3 : 2, paths.join('\n'));
      await refusesGuesses(`http://127.0.0.1:${port}`, paths[0]);

      office.call(recorder).speak(TONES.caller);
      const isFreeSwitch = office.pbx.name === 'FreeSWITCH';
      await logs(server, isFreeSwitch ? 'to record, it needs that folder shared' : '/a.wav');
    } finally {
      await relay.close();
    }
  });

  async function refusesGuesses(origin: string, real: string) {
    const statusOf = async (path: string) => {
      const response = await fetch(origin + path, { headers: { connection: 'close' } });
      await response.arrayBuffer();
      return response.status;
    };
    assert.equal(await statusOf(real), 200);

    // Whoever has a sound file can work out its name in the media folder.
    const names = readdirSync(office.site.path('data/media'));
    const at = real.length - 10;
    const altered = real.slice(0, at) + (real[at] === 'A' ? 'B' : 'A') + real.slice(at + 1);
    const guesses = [...names, '', '..%2Fivrd.sqlite'].map((name) => `/media/${name}`);
    for (const path of [altered, ...guesses]) assert.equal(await statusOf(path), 404, path);
  }
}
