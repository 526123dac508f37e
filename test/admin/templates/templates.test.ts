import assert from 'node:assert/strict';
import { describeApi } from '../lab.js';
import { emptyTables, flowOf, insert, SCRIPT, stored } from './fixtures.js';

const ORDER = '/templates/Shop$Order';

describeApi('the templates API', (site) => {
  const send = (method, path, body?) => site().api.send(method, path, body);
  const addTemplate = (name, json: unknown = SCRIPT, tenant?) =>
    insert(site(), 'module_templates', name, json, tenant);
  const names = async () => (await site().api.get('/templates')).map(({ name }) => name);
  const typesIn = async (table, name, tenant?) =>
    Object.values<{ type: string }>((await stored(site(), table, name, tenant)).modules).map(
      ({ type }) => type,
    );
  beforeEach(() => emptyTables(site()));

  it('lists templates and flows with 9 before 10', async () => {
    for (const name of ['b 10', 'B 9', 'a']) {
      await addTemplate(`Shop$${name}`);
      await insert(site(), 'flows', name, flowOf('Answer'));
    }
    const sorted = ['a', 'B 9', 'b 10'];
    assert.deepEqual(
      await names(),
      sorted.map((name) => `Shop$${name}`),
    );
    const types = (await site().api.get('/module-types')).filter(({ builtIn }) => !builtIn);
    assert.deepEqual(
      types.map(({ label }) => label),
      sorted,
    );
    assert.deepEqual(
      (await site().api.get('/flows')).map(({ name }) => name),
      sorted,
    );
  });

  it('makes a saved template live, with the keys that ivrd does not know', async () => {
    const definition = {
      ...SCRIPT,
      owner: 'ops',
      brekeke: { x: [1] },
      properties: [{ name: 'a', width: 3 }],
    };
    await site().api.put(ORDER, { definition, version: null });
    assert.ok(site().service.store.definitions.moduleTemplate('-', 'shop$order'));
    assert.deepEqual((await site().api.get('/templates/SHOP$ORDER')).definition, definition);
    assert.equal((await send('PUT', ORDER, { definition, version: null })).body.code, 'exists');
  });

  it('places each error, and saves nothing while there is one', async () => {
    const definition = {
      script: 'var a;\nvar = 1;',
      properties: [{ name: 'pin', rule: '\\d+', default: 'x' }, { name: ' ' }],
      matching: 'regex',
      jumps: [{ when: 'a' }, { when: '(' }],
    };
    const problems = await site().api.post('/templates/check', { definition });
    assert.deepEqual(
      problems.map(({ line, property, jump }) => line ?? property ?? jump),
      [2, 'pin', 1, ''],
    );
    const { status, body } = await send('PUT', ORDER, { definition });
    assert.deepEqual([status, body.problems], [422, problems]);
    assert.equal((await send('PUT', ORDER, { definition: { flow: 'absent' } })).status, 422);
    assert.deepEqual(await names(), []);
  });

  it('refuses a new name that a flow could not refer to', async () => {
    for (const name of ['Order', '@IVR$Prompt', 'a^b$c', 'Shop$', '$Order']) {
      const path = `/templates/${encodeURIComponent(name)}`;
      assert.equal((await send('PUT', path, { definition: SCRIPT })).status, 400, name);
    }
  });

  it('refuses a save after an edit or a deletion by SQL', async () => {
    const { version } = await site().api.put(ORDER, { definition: SCRIPT });
    await site().sql('UPDATE module_templates SET definition = ?', ['{"script":"theirs()"}']);
    const { status, body } = await send('PUT', ORDER, { definition: SCRIPT, version });
    assert.deepEqual([status, body.code], [409, 'stale']);
    assert.equal((await stored(site(), 'module_templates', 'Shop$Order')).script, 'theirs()');

    await site().api.put(ORDER, { definition: SCRIPT, version: body.version });
    await site().sql('DELETE FROM module_templates');
    assert.match(
      (await send('PUT', ORDER, { definition: SCRIPT, version })).body.message,
      /deleted/,
    );
  });

  it('gives a broken row as its text, and takes it back mended', async () => {
    await addTemplate('odd', '{"script": ');
    const { broken, version } = await site().api.get('/templates/odd');
    assert.equal(broken.source, '{"script": ');
    const mended = await site().api.put('/templates/odd', {
      definition: '{"script": "1"}',
      version,
    });
    assert.deepEqual(mended.definition, { script: '1' });
  });

  it('renames in live flows and drafts, with history, and leaves the draft current', async () => {
    await addTemplate('Shop$Order');
    await insert(site(), 'flows', 'main', { ...flowOf('acme^shop$order', 'Answer'), owner: 'ops' });
    await insert(site(), 'flows', 'theirs', flowOf('Shop$Order'), 'acme');
    const { revision } = await site().api.get('/flows/main');
    await site().api.put('/flows/main/draft', { definition: flowOf('Shop$Order'), revision });

    const renamed = await site().api.put(ORDER, { definition: SCRIPT, name: 'Store$Buy' });
    assert.deepEqual(renamed.usedBy, ['main', 'theirs (tenant acme)']);
    assert.deepEqual(await names(), ['Store$Buy']);
    assert.deepEqual(await stored(site(), 'flows', 'main'), {
      ...flowOf('Store$Buy', 'Answer'),
      owner: 'ops',
    });
    assert.deepEqual(await typesIn('flow_drafts', 'main'), ['Store$Buy']);
    assert.deepEqual(await typesIn('flows', 'theirs', 'acme'), ['Store$Buy']);
    assert.equal((await site().api.get('/flows/main')).outdated, false);
    assert.equal((await site().api.get('/flows/main/history')).length, 2);
  });

  it('renames a folder whole or not at all', async () => {
    for (const name of ['Shop$A', 'shop$B', 'Taken$B']) await addTemplate(name);
    await insert(site(), 'flows', 'main', flowOf('Shop$A', 'Shop$B', 'Taken$B'));
    assert.equal((await send('PATCH', '/template-folders/Shop', { name: 'Taken' })).status, 409);
    assert.equal((await send('PATCH', '/template-folders/Shop', { name: 'a$b' })).status, 400);
    assert.deepEqual(await names(), ['Shop$A', 'shop$B', 'Taken$B']);

    await site().api.patch('/template-folders/Shop', { name: 'Store' });
    assert.deepEqual(await typesIn('flows', 'main'), ['Store$A', 'Store$B', 'Taken$B']);
  });

  it('deletes what is in use only by force, and names the flows', async () => {
    for (const name of ['Shop$Order', 'Shop$Spare', 'Other$One']) await addTemplate(name);
    await site().api.post('/flows', { name: 'draft only', definition: flowOf('Shop$Order') });
    for (const path of [ORDER, '/template-folders/Shop']) {
      const { status, body } = await send('DELETE', path);
      assert.deepEqual([status, body.usedBy], [409, ['draft only']]);
    }
    await site().api.delete('/templates/Shop$Spare');
    await site().api.delete('/template-folders/Shop?force=true');
    assert.deepEqual(await names(), ['Other$One']);
  });

  it("shows a tenant the default tenant's templates, read-only, and no other's", async () => {
    await addTemplate('Shop$Order');
    await addTemplate('Secret$One', SCRIPT, 'other');
    const { api } = await site().addAccount('acme-admin', { tenant: 'acme' });
    assert.deepEqual(await api.get('/templates'), [
      { name: 'Shop$Order', shared: true, hidesShared: false, usedBy: [] },
    ]);
    const attempts = [
      await api.send('PUT', ORDER, { definition: { script: 'mine()' } }),
      await api.send('DELETE', ORDER),
      await api.send('PATCH', '/template-folders/Shop', { name: 'Mine' }),
      await api.send('DELETE', '/template-folders/Shop'),
      await api.send('GET', '/templates/Secret$One'),
    ];
    assert.deepEqual(
      attempts.map(({ status }) => status),
      [403, 403, 403, 403, 404],
    );

    await api.put('/templates/Shop$Mine', { definition: SCRIPT });
    await api.delete('/template-folders/Shop');
    assert.deepEqual(await names(), ['Shop$Order']);
  });

  it("lets a tenant's copy go while in use, since the shared template takes over", async () => {
    await addTemplate('Shop$Order');
    await addTemplate('Shop$Order', SCRIPT, 'acme');
    await insert(site(), 'flows', 'main', flowOf('Shop$Order'), 'acme');
    const own = await site().api.get(`${ORDER}?tenant=acme`);
    assert.deepEqual([own.hidesShared, own.usedBy], [true, ['main']]);
    await site().api.delete(`${ORDER}?tenant=acme`);
    const shared = await site().api.get(`${ORDER}?tenant=acme`);
    assert.deepEqual([shared.shared, shared.usedBy], [true, ['main']]);
  });

  it('refuses a rename that would break calls which it cannot mend', async () => {
    await addTemplate('Shop$Order');
    await addTemplate('Shop$Order', SCRIPT, 'acme');
    await insert(site(), 'flows', 'shared', flowOf('Shop$Order'));
    const change = { definition: { script: 'changed()' }, name: 'Shop$Buy' };
    assert.match((await send('PUT', ORDER, change)).body.message, /a tenant has a template/);
    assert.match((await send('PUT', `${ORDER}?tenant=acme`, change)).body.message, /\(shared\)/);
    assert.deepEqual(await stored(site(), 'module_templates', 'Shop$Order'), SCRIPT);
  });

  it("neither names nor changes another tenant's flow for a confined account", async () => {
    await addTemplate('Shop$Order');
    await insert(site(), 'flows', 'private', flowOf('Shop$Order'), 'acme');
    const { api } = await site().addAccount('home-admin', { tenant: '-' });
    assert.deepEqual((await api.get(ORDER)).usedBy, ['another tenant’s flow']);
    const { status } = await api.send('PUT', ORDER, { definition: SCRIPT, name: 'Shop$Buy' });
    assert.equal(status, 409);
    assert.deepEqual(await typesIn('flows', 'private', 'acme'), ['Shop$Order']);
  });
});
