import assert from 'node:assert/strict';
import { describeApi } from '../lab.js';

/** A sound flow, told from the others by its description. */
const flow = (description: string) => ({
  description,
  start: 'end',
  modules: { end: { type: 'Disconnect' } },
});

describeApi('The API for flows', (site) => {
  let count = 0;
  let name: string;
  let path: string;
  beforeEach(() => {
    name = `Été/${++count}`;
    path = `/flows/${encodeURIComponent(name.toLowerCase())}`;
  });

  const insert = (definition: string, tenant = '-') =>
    site().sql('INSERT INTO flows (tenant, name, definition) VALUES (?, ?, ?)', [
      tenant,
      name,
      definition,
    ]);
  const updateBySql = (description: string) =>
    site().sql('UPDATE flows SET definition = ? WHERE name = ?', [
      JSON.stringify(flow(description)),
      name,
    ]);
  const live = (tenant = '-') => {
    const row = site().service.store.definitions.flow(tenant, name);
    return row && JSON.parse(row.definition).description;
  };
  const create = () => site().api.post('/flows', { name, definition: flow('new') });
  const save = (description: string, { revision }, more = {}) =>
    site().api.send('PUT', `${path}/draft`, { definition: flow(description), revision, ...more });
  const publish = (description: string, { revision }, more = {}) =>
    site().api.send('POST', `${path}/publish`, {
      definition: flow(description),
      revision,
      ...more,
    });

  async function history() {
    const lines = [];
    for (const { id, origin, live } of await site().api.get(`${path}/history`)) {
      const { definition, broken } = await site().api.get(`${path}/history/${id}`);
      lines.push(`${origin} ${definition?.description ?? broken.source}${live ? ' (live)' : ''}`);
    }
    return lines;
  }

  it('keeps a draft from calls until it is published', async () => {
    const created = await create();
    assert.deepEqual([created.live, created.draft, live()], [false, true, undefined]);
    const { body: published } = await publish('one', created);
    assert.deepEqual([published.name, published.live, published.draft], [name, true, false]);
    await save('two', published);
    assert.equal((await site().api.get(path)).definition.description, 'two');
    assert.equal(live(), 'one');

    const [{ savedBy, savedAt }] = await site().api.get(`${path}/history`);
    assert.equal(savedBy, 'admin');
    assert.ok(Math.abs(Date.parse(savedAt) - Date.now()) < 600_000, savedAt);

    await site().api.delete(`${path}/draft`);
    assert.equal((await site().api.get(path)).definition.description, 'one');
    assert.deepEqual(await history(), ['draft two', 'published one (live)']);
  });

  it('saves a draft with errors, but does not publish it', async () => {
    const definition = { start: 'a', modules: { a: { type: 'Answer', next: 'gone' } } };
    const { revision } = await site().api.post('/flows', { name, definition });
    const { status, body } = await site().api.send('POST', `${path}/publish`, {
      definition,
      revision,
    });
    assert.deepEqual([status, body.problems[0].module, live()], [422, 'a', undefined]);
    assert.match(body.message, /module "a": it leads to "gone"/);
  });

  it('refuses what is no flow, and a name that is taken or unusable', async () => {
    await create();
    const post = async (body) => (await site().api.send('POST', '/flows', body)).status;
    assert.equal(await post({ name: name.toUpperCase(), definition: flow('') }), 409);
    assert.equal(await post({ name: 'other', definition: { modules: [] } }), 400);
    for (const bad of [' ', '..', 'x'.repeat(256)]) {
      assert.equal(await post({ name: bad, definition: flow('') }), 400);
    }
  });

  it('lets only one of several saves of the same revision through', async () => {
    const created = await create();
    const saves = await Promise.all(['a', 'b', 'c'].map((text) => save(text, created)));
    assert.deepEqual(saves.map(({ status }) => status).sort(), [200, 409, 409]);

    const winner = saves.find(({ status }) => status === 200).body.definition.description;
    assert.equal((await save('mine', created, { overwrite: true })).status, 200);
    assert.deepEqual(await history(), [`draft ${winner}`]);
  });

  it('notices an edit by SQL, even from a draft that is opened after it', async () => {
    await insert(JSON.stringify(flow('first')));
    const { body: saved } = await save('mine', await site().api.get(path));
    await updateBySql('second');
    assert.equal((await publish('mine', saved)).body.code, 'stale');

    const reopened = await site().api.get(path);
    assert.equal(reopened.outdated, true);
    assert.equal((await save('mine', reopened)).status, 409);
    assert.equal((await publish('mine', reopened)).status, 409);
    assert.equal(live(), 'second');

    await publish('mine', reopened, { overwrite: true });
    assert.deepEqual(await history(), [
      'published mine (live)',
      'external second',
      'external first',
    ]);
  });

  it('opens a broken row, and rolls it back without losing it', async () => {
    await publish('good', await create());
    await site().sql("UPDATE flows SET definition = '{oops' WHERE name = ?", [name]);
    const { broken } = await site().api.get(path);
    assert.equal(broken.source, '{oops');
    assert.match(broken.message, /not valid JSON/);

    const [good] = await site().api.get(`${path}/history`);
    await site().api.post(`${path}/history/${good.id}/rollback`);
    assert.deepEqual(await history(), [
      'rolled-back good (live)',
      'external {oops',
      'published good',
    ]);
    const [, bad] = await site().api.get(`${path}/history`);
    assert.equal((await site().api.send('POST', `${path}/history/${bad.id}/rollback`)).status, 422);
    assert.equal(live(), 'good');
  });

  it('copies, lists and deletes, and can bring a deleted flow back', async () => {
    await insert(JSON.stringify(flow('one')));
    await site().sql("INSERT INTO extensions (number, type, flow) VALUES ('77', 'flow', ?)", [
      name,
    ]);
    await site().api.post(`${path}/copy`, { name: `${name} copy` });
    assert.deepEqual(
      (await site().api.get('/flows')).filter((listed) => listed.name.startsWith(name)),
      [
        { name, live: true, draft: false, shared: false, extensions: ['77'] },
        { name: `${name} copy`, live: false, draft: true, shared: false, extensions: [] },
      ],
    );

    await site().api.delete(path);
    assert.deepEqual([(await site().api.send('GET', path)).status, live()], [404, undefined]);
    const [{ id }] = await site().api.get(`${path}/history`);
    await site().api.post(`${path}/history/${id}/rollback`);
    assert.equal(live(), 'one');
  });

  it("shows a tenant the default tenant's flow, but changes only its own", async () => {
    await insert(JSON.stringify(flow('common')));
    await site().api.post(`${path}/history`, { definition: flow('private') });
    const [{ id }] = await site().api.get(`${path}/history`);
    const { api } = await site().addAccount('acme-admin', { tenant: 'acme' });
    const { shared, revision } = await api.get(path);
    assert.equal(shared, true);
    assert.equal((await api.send('DELETE', path)).status, 403);
    assert.equal((await api.send('GET', `${path}/history/${id}`)).status, 404);

    await api.post(`${path}/publish`, { definition: flow('own'), revision });
    assert.deepEqual([live('acme'), live()], ['own', 'common']);
    await api.delete(path);
    assert.equal(live('acme'), 'common');
  });

  it('lets a viewer check a flow that jumps to itself, but not save it', async () => {
    const { api } = await site().addAccount('viewer', { role: 'viewer' });
    const jump = (flowname: string) => ({
      type: 'Jump to Flow',
      properties: { flowname },
      next: 'b',
    });
    const definition = { start: 'a', modules: { a: jump(name), b: jump('nowhere') } };
    const { problems } = await api.post(`${path}/check`, { definition });
    assert.deepEqual(problems, [
      {
        severity: 'error',
        place: 'module "b", flowname',
        message: 'there is no flow "nowhere"',
        module: 'b',
        property: 'flowname',
      },
    ]);
    assert.equal((await api.send('POST', '/flows', { name, definition })).status, 403);
  });

  it('keeps the last hundred drafts without pushing out what was live', async () => {
    await publish('live', await create());
    for (let n = 0; n < 102; n++) {
      await site().api.post(`${path}/history`, { definition: flow('') });
    }
    const versions = await site().api.get(`${path}/history`);
    assert.deepEqual([versions.length, versions.at(-1).live], [101, true]);
  });

  it("lists module types in folders, with a tenant's templates only for that tenant", async () => {
    const add = (tenant: string, template: string, definition: string) =>
      site().sql('INSERT INTO module_templates (tenant, name, definition) VALUES (?, ?, ?)', [
        tenant,
        template,
        definition,
      ]);
    await add(
      '-',
      'Shop$Order',
      '{"color": "#112233", "subs": [{"label": "S"}], "modifySubs": false}',
    );
    await add('-', 'Shop$Bad', '{');
    await add('acme', 'Secret$One', '{}');
    const types = await site().api.get('/module-types');
    const find = (wanted: string) => types.find((type) => type.name === wanted);

    assert.deepEqual(
      [...new Set(types.map(({ folder }) => folder))],
      ['Basic', 'Contact centre', 'Shop'],
    );
    assert.equal(types.filter(({ folder }) => folder === 'Contact centre').length, 4);
    const { label, color, subs, fixed } = find('Shop$Order');
    assert.deepEqual([label, color, subs, fixed], ['Order', '#112233', ['S'], { subs: true }]);
    assert.match(find('Shop$Bad').broken, /not valid JSON/);
  });
});
