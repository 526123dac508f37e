import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { toneWav } from '../lab/tones.js';
import { describeApi } from './lab.js';

const fixture = (name: string) =>
  readFileSync(new URL(`../fixtures/sounds/${name}`, import.meta.url));
const routeOf = (file: string) => `/prompts/${encodeURIComponent(file)}`;

describeApi(
  'The prompts API',
  (site) => {
    const listed = async (query: string) => (await site().api.get(`/prompts?${query}`)).items;

    it('takes any format, and plays it back as plain WAV', async () => {
      for (const name of ['stereo-44k.mp3', 'raw.ul', 'a-law.wav']) {
        await site().api.put(`${routeOf(`ja/案内 ${name}`)}?description=Hello`, fixture(name));
        const { headers, body } = await site().api.send(
          'GET',
          `${routeOf(`ja/案内 ${name}`)}/audio`,
        );
        assert.deepEqual(
          [headers.get('content-type'), headers.get('cache-control')],
          ['audio/wav', 'no-store'],
        );
        assert.deepEqual([body.toString('latin1', 0, 4), body.readUInt32LE(24)], ['RIFF', 8000]);
      }
      assert.deepEqual(
        (await listed('language=ja')).map(({ name, description }) => `${name}: ${description}`),
        ['案内 a-law: Hello', '案内 raw: Hello', '案内 stereo-44k: Hello'],
      );
    });

    it('names a prompt by its folder too, where that is no language', async () => {
      for (const folder of ['sales', 'pt-BR']) site().dropPrompt(`${folder}/foldered.wav`, 400);
      assert.deepEqual(
        (await listed('search=foldered')).map(({ language, name }) => [language, name]),
        [
          ['pt-br', 'foldered'],
          ['', 'sales/foldered'],
        ],
      );
    });

    it('says why it cannot use a file, and keeps the prompt that was there', async () => {
      const upload = async (file: string, bytes: Buffer) =>
        (await site().api.send('PUT', `${routeOf(file)}?replace=true`, bytes)).body.message;
      const before = readFileSync(site().path('sounds/one.wav'));
      assert.match(
        await upload('one.wav', fixture('adpcm.wav')),
        /one.wav cannot be used: .*save it as PCM/,
      );
      assert.match(await upload('one.mp3', Buffer.from('<script></script>')), /cannot be used/);
      assert.match(await upload('one.html', toneWav(400, 100)), /ivrd plays .wav/);
      assert.match(await upload('one.wav', Buffer.alloc(0)), /empty/);
      assert.match(await upload('one.ul', Buffer.alloc(200_001)), /the limit is 200000 bytes/);
      assert.deepEqual(readFileSync(site().path('sounds/one.wav')), before);
    });

    it('shows files dropped in by hand, and describes, replaces and deletes them', async () => {
      const { api } = site();
      site().dropPrompt('de/names/101.WAV', 500, 250);
      site().dropFile('sounds/de/bad.wav', 'not a sound');
      await api.patch(routeOf('de/names/101.WAV'), { description: 'Anna' });
      const [bad, good] = await listed('language=de');
      assert.match(bad.problem, /WAV/);
      assert.deepEqual([good.name, good.durationMs, good.description], ['names/101', 250, 'Anna']);

      assert.equal(
        (await api.send('PUT', routeOf('de/names/101.ul'), fixture('raw.ul'))).status,
        409,
      );
      await api.put(`${routeOf('de/names/101.ul')}?replace=true`, fixture('raw.ul'));
      assert.deepEqual(readdirSync(site().path('sounds/de/names')), ['101.ul']);
      assert.equal((await listed('search=anna'))[0].file, 'de/names/101.ul');
      await api.delete(routeOf('de/names/101.ul'));
      assert.deepEqual(readdirSync(site().path('sounds/de/names')), []);
      assert.deepEqual(await site().sql("SELECT id FROM prompts WHERE language = 'de'"), []);
    });

    it("keeps an extension's sounds in its own folder", async () => {
      await site().api.put(routeOf('extensions/2020/menu.wav'), toneWav(400, 100));
      assert.ok(existsSync(site().path('sounds/extensions/2020/menu.wav')));
      assert.deepEqual(
        (await listed('extension=2020')).map(({ name }) => name),
        ['menu'],
      );
      assert.deepEqual(await listed('search=menu'), []);
    });

    it("reaches nothing outside the tenant's own tree", async () => {
      const { api } = await site().addAccount('acme', { tenant: 'acme' });
      site().dropPrompt('tenants/other/en/theirs.wav', 500);
      await api.put(routeOf('en/ours.wav'), toneWav(400, 100));
      symlinkSync(site().path('sounds/tenants/other/en'), site().path('sounds/tenants/acme/link'));
      assert.deepEqual(
        (await api.get('/prompts')).items.map(({ file }) => file),
        ['en/ours.wav'],
      );
      assert.deepEqual(await listed('search=ours'), []);

      const attempts = [
        [api, '../other/en/theirs.wav'],
        [api, 'link/theirs.wav'],
        [site().api, 'tenants/other/en/theirs.wav'],
      ] as const;
      for (const [client, file] of attempts) {
        const answers = [
          await client.send('GET', `${routeOf(file)}/audio`),
          await client.send('PUT', `${routeOf(file)}?replace=true`, toneWav(400, 100)),
          await client.send('DELETE', routeOf(file)),
        ];
        assert.ok(
          answers.every(({ status }) => status === 400 || status === 404),
          file,
        );
      }
      assert.deepEqual(
        readFileSync(site().path('sounds/tenants/other/en/theirs.wav')),
        toneWav(500, 400),
      );
    });
  },
  { IVRD_LIMIT_SOUND_BYTES: '200000' },
);
