import assert from 'node:assert/strict';
import { describeApi } from './lab.js';

describeApi('The extensions API', (site) => {
  const script = { type: 'script', note: 'hello', functionName: 'main' };

  it('saves every field, live at once, and reports a note that is not there yet', async () => {
    const fields = {
      ...script,
      description: '受付',
      autoAnswer: false,
      language: 'ja',
      fallback: '100',
      parameter: 'p',
      flow: 'f',
      properties: 'a.b=c',
    };
    const saved = await site().api.put('/extensions/*98%23', { ...fields, version: null });
    assert.deepEqual(site().service.store.definitions.extension('-', '*98#'), {
      tenant: '-',
      number: '*98#',
      ...fields,
    });
    assert.equal(saved.problems[0].message, 'there is no note "hello"');
    assert.deepEqual(await site().api.get('/extensions/*98%23'), saved);
  });

  it('refuses what cannot work, by field', async () => {
    const put = async (number: string, body: object) =>
      (await site().api.send('PUT', `/extensions/${number}`, body)).body;
    assert.match((await put('1 2', script)).message, /may have only letters/);
    assert.match((await put('12', { type: 'script' })).message, /needs a note/);
    assert.deepEqual((await put('12', { ...script, language: '../x' })).fields, {
      language: 'must be a code such as en or ja',
    });
    assert.equal((await site().api.send('GET', '/extensions/12')).status, 404);
  });

  it('refuses a stale save or deletion after an edit by SQL', async () => {
    const { api } = site();
    const { version } = await api.put('/extensions/Sales', script);
    assert.equal(
      (await api.send('PUT', '/extensions/sales', { ...script, version: null })).body.code,
      'exists',
    );
    await site().sql("UPDATE extensions SET fallback = '9' WHERE number = 'Sales'");
    const refused = await api.send('PUT', '/extensions/sales', { ...script, version });
    assert.deepEqual([refused.status, refused.body.code], [409, 'stale']);
    assert.equal((await api.send('DELETE', `/extensions/sales?version=${version}`)).status, 409);
    await api.delete(`/extensions/sales?version=${refused.body.version}`);
    assert.equal(site().service.store.definitions.extension('-', 'sales'), undefined);
  });

  it("pages and searches 10,000, in order, and only the tenant's own", async () => {
    await site().sql(
      `INSERT INTO extensions (tenant, number, type, flow)
       WITH RECURSIVE n(i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM n WHERE i < 99)
       SELECT 'Big', a.i * 100 + b.i, 'flow', 'menu' FROM n a, n b`,
    );
    const list = async (query: string) => {
      const { items, total } = await site().api.get(`/extensions?${query}`);
      return [total, ...items.map(({ number }) => number)];
    };
    assert.deepEqual(await list('tenant=big&offset=9&limit=2'), [10_000, '9', '10']);
    assert.deepEqual(await list('tenant=big&search=9999'), [1, '9999']);
    assert.deepEqual(await list('search=menu'), [0]);
    assert.equal((await site().api.send('DELETE', '/extensions/9999')).status, 404);
  });
});
