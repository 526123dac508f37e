import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { toneWav } from '../lab/tones.js';
import { ApiClient, describeApi } from './lab.js';

describeApi('The voicemail API', (site) => {
  function leave(id: string, tenant: string, file: string, day = 1) {
    site().dropFile(file, toneWav(500, 100));
    return site().sql(
      `INSERT INTO voicemails (id, tenant, user, caller, file, duration_ms, properties, created_at)
       VALUES (?, ?, '101', ?, ?, 100, '{"order":"7"}', ?)`,
      [id, tenant, `555${day}`, site().path(file), `2026-03-0${day} 05:06:07.089`],
    );
  }
  const ids = async (query = '') =>
    (await site().api.get(`/voicemails?${query}`)).items.map(({ id }) => id);

  it('lists, plays, marks and deletes messages', async () => {
    const { api, url } = site();
    await leave('old', '-', 'data/voicemail/-/101/old.wav', 1);
    await leave('new', '-', 'data/voicemail/-/101/new.wav', 2);
    assert.deepEqual(await ids(), ['new', 'old']);
    assert.deepEqual((await api.get('/voicemails?search=5551')).items, [
      {
        id: 'old',
        user: '101',
        caller: '5551',
        durationMs: 100,
        properties: { order: '7' },
        createdAt: '2026-03-01T05:06:07.089Z',
        heard: false,
      },
    ]);
    assert.deepEqual(await api.get('/voicemails/old/audio'), toneWav(500, 100));
    const seeking = new ApiClient(url, { ...api.headers, range: 'bytes=0-3' });
    assert.equal(String(await seeking.get('/voicemails/old/audio')), 'RIFF');

    await api.patch('/voicemails/old', { heard: true });
    assert.deepEqual(await ids('unheard=true'), ['new']);
    await api.delete('/voicemails/old');
    assert.deepEqual(await ids(), ['new']);
    assert.ok(!existsSync(site().path('data/voicemail/-/101/old.wav')));
  });

  it("leaves alone another tenant's message, and a file that is no voicemail", async () => {
    const { api } = site();
    await leave('theirs', 'acme', 'data/voicemail/acme/101/theirs.wav');
    await leave('stray', '-', 'data/private.wav');
    assert.equal((await api.send('GET', '/voicemails/theirs/audio')).status, 404);
    assert.equal((await api.send('DELETE', '/voicemails/theirs')).status, 404);
    assert.equal((await api.send('GET', '/voicemails/stray/audio')).status, 404);
    await api.delete('/voicemails/stray');
    assert.ok(existsSync(site().path('data/private.wav')));
  });
});
