import assert from 'node:assert/strict';
import { UserError } from '../../src/common/errors.js';
import { onBothDatabases } from './site.js';

onBothDatabases('Saving definitions', (site) => {
  const extension = {
    ...{ tenant: '-', number: '2021', type: 'script', description: 'Demo', autoAnswer: false },
    ...{ language: 'ja', fallback: '100', flow: 'f', properties: 'a.b=c', note: 'Été' },
    ...{ functionName: 'main', parameter: 'p' },
  };
  const rows = {
    notes: [{ name: 'Été', source: 'first' }],
    flows: [{ name: 'f', definition: '{"a":1}' }],
    moduleTemplates: [{ tenant: 'acme', name: 't', definition: '{}' }],
    extensions: [extension],
  };
  let store;
  beforeEach(async () => (store = await site.open()));

  it('makes every kind live at once', async () => {
    assert.deepEqual(await store.saveDefinitions(rows, { replace: false }), [
      { kind: 'note', tenant: '-', name: 'Été', action: 'created' },
      { kind: 'flow', tenant: '-', name: 'f', action: 'created' },
      { kind: 'module template', tenant: 'acme', name: 't', action: 'created' },
      { kind: 'extension', tenant: '-', name: '2021', action: 'created' },
    ]);
    assert.deepEqual(store.definitions.extension('-', '2021'), extension);
    assert.equal(store.definitions.flow('-', 'f').definition, '{"a":1}');
    assert.equal(store.definitions.moduleTemplate('acme', 't').definition, '{}');
  });

  it('keeps or replaces a row whose name differs in case', async () => {
    await store.saveDefinitions(rows, { replace: false });
    const notes = [{ name: 'éTÉ', source: 'second' }];
    assert.equal((await store.saveDefinitions({ notes }, { replace: false }))[0].action, 'kept');
    assert.deepEqual(await site.column('SELECT source FROM notes'), ['first']);
    assert.equal((await store.saveDefinitions({ notes }, { replace: true }))[0].action, 'replaced');
    assert.deepEqual(await site.column('SELECT source FROM notes'), ['second']);
  });

  it('saves nothing if one row is refused', async () => {
    const flow = (name, definition = '{}') => ({ name, definition });
    const cases = [
      [[flow('x'.repeat(256))], /1 to 255 characters/],
      [[flow(' ')], /1 to 255 characters/],
      [[flow('a'), flow('A')], /flow "A": it is given twice/],
      [[flow('a', null)], /flow "a": .*null/i],
    ];
    for (const [flows, message] of cases) {
      await assert.rejects(
        store.saveDefinitions({ ...rows, flows }, { replace: true }),
        (error) => error instanceof UserError && message.test(error.message),
      );
    }
    assert.deepEqual(await site.sql('SELECT name FROM notes UNION SELECT name FROM flows'), []);
  });

  it('creates each row once when controllers save together', async () => {
    const stores = [store, store, await site.open(), await site.open()];
    const results = await Promise.all(
      stores.map((one) => one.saveDefinitions(rows, { replace: false })),
    );
    assert.equal(results.flat().filter(({ action }) => action === 'created').length, 4);
  });
});
