import assert from 'node:assert/strict';
import iconv from 'iconv-lite';
import { saveImport } from '../../../src/admin/flows/save-import.js';
import { describeApi } from '../lab.js';
import { emptyTables, flowOf, insert, PNG, SCRIPT, stored } from './fixtures.js';

function file(name: string, content: Buffer | string | object) {
  const isJson = typeof content === 'object' && !Buffer.isBuffer(content);
  const bytes = Buffer.from(isJson ? JSON.stringify(content) : (content as string));
  return { name, content: bytes.toString('base64') };
}

function changesIn({ changes }) {
  return changes.map(({ action, kind, name }) => `${action} ${kind} ${name}`);
}

describeApi('import and export over the API', (site) => {
  const post = (path, body) => site().api.send('POST', path, body);
  beforeEach(() => emptyTables(site()));

  it('exports a flow with its template and icon, and imports them whole', async () => {
    const template = { ...SCRIPT, icon: 'dot.png', color: '#112233', owner: 'ops' };
    const flow = flowOf('Shop$Order', 'Gone$Away');
    await site().api.post('/icons/dot.png', PNG);
    await insert(site(), 'module_templates', 'Shop$Order', template);
    await insert(site(), 'module_templates', 'Shop$Spare', SCRIPT);
    await insert(site(), 'flows', 'main', flow);

    const { api: viewer } = await site().addAccount('viewer', { role: 'viewer' });
    assert.deepEqual(await viewer.post('/export/preview', { names: ['main'] }), {
      flows: ['main'],
      templates: ['Shop$Order'],
      icons: ['dot.png'],
      missingTemplates: ['Gone$Away'],
    });
    const files = [file('main.bivr', await viewer.post('/export', { names: ['main'] }))];
    assert.equal((await viewer.send('POST', '/import', { files })).status, 403);
    await emptyTables(site());

    const preview = await site().api.post('/import/preview', { files });
    assert.deepEqual(changesIn(preview), [
      'create flow main',
      'create template Shop$Order',
      'create icon dot.png',
    ]);
    assert.deepEqual(preview.needed.templates, ['Gone$Away']);
    assert.equal(await stored(site(), 'flows', 'main'), undefined);

    await site().api.post('/import', { files, version: preview.version });
    assert.deepEqual(await stored(site(), 'flows', 'main'), flow);
    assert.deepEqual(await stored(site(), 'module_templates', 'Shop$Order'), template);
    assert.deepEqual(await site().api.get('/icons/dot.png'), PNG);
    const again = await site().api.post('/import/preview', { files });
    assert.deepEqual(
      again.changes.map(({ action }) => action),
      Array(3).fill('unchanged'),
    );
  });

  it('keeps a replaced flow and its draft in history', async () => {
    await insert(site(), 'flows', 'main', flowOf('Answer'));
    const { revision } = await site().api.get('/flows/main');
    await site().api.put('/flows/main/draft', { definition: flowOf('Prompt'), revision });

    const { changes } = await site().api.post('/import', {
      files: [file('MAIN.json', flowOf('Disconnect'))],
    });
    assert.deepEqual(changes, [{ kind: 'flow', name: 'MAIN', action: 'replace', hasDraft: true }]);
    assert.deepEqual((await site().api.get('/flows/main')).definition, flowOf('Disconnect'));
    const versions = [];
    for (const { id, live } of await site().api.get('/flows/main/history')) {
      const { definition } = await site().api.get(`/flows/main/history/${id}`);
      versions.push([definition.modules.m0.type, live]);
    }
    assert.deepEqual(versions, [
      ['Disconnect', true],
      ['Prompt', false],
      ['Answer', false],
    ]);
  });

  it('replaces no flow whose history cannot be written', async () => {
    await insert(site(), 'flows', 'main', flowOf('Answer'));
    const flows = [{ tenant: '-', name: 'main', definition: JSON.stringify(flowOf('Prompt')) }];
    const rows = { flows, notes: [], moduleTemplates: [], icons: [] };
    const connection = await site().service.store.connect();
    // The column for who saved it takes no null.
    await assert.rejects(saveImport(connection, rows, null), /saved_by/);
    assert.deepEqual(await stored(site(), 'flows', 'main'), flowOf('Answer'));
    assert.deepEqual(await site().sql('SELECT id FROM flow_history'), []);
  });

  it('imports nothing when one file has an error or cannot be saved', async () => {
    const good = file('good.js', 'function main() {}');
    const files = [good, file('bad.js', 'function (')];
    const { status, body } = await post('/import', { files });
    assert.deepEqual([status, body.problems[0].blocks], [422, true]);
    const tooLong = file(`${'x'.repeat(256)}.json`, flowOf('Answer'));
    assert.equal((await post('/import', { files: [good, tooLong] })).status, 400);
    assert.equal((await post('/import', { files: [good, file('a.bivr', 'no zip')] })).status, 400);
    assert.deepEqual(await site().sql('SELECT name FROM notes'), []);

    await site().api.post('/import', { files, force: true });
    assert.equal((await site().sql('SELECT name FROM notes')).length, 2);
  });

  it('refuses to replace what has changed since the preview', async () => {
    const files = [file('main.json', flowOf('Disconnect'))];
    const { version } = await site().api.post('/import/preview', { files });
    await insert(site(), 'flows', 'main', flowOf('Answer'));
    assert.equal((await post('/import', { files, version })).body.code, 'stale');
    assert.deepEqual(await stored(site(), 'flows', 'main'), flowOf('Answer'));
  });

  it('asks for the encoding of text that is not Unicode', async () => {
    const source = '// こんにちは\nfunction main() {}';
    const files = [file('hello.js', iconv.encode(source, 'shift_jis'))];
    const { body } = await post('/import/preview', { files });
    assert.deepEqual(
      [body.code, body.likely, body.sample],
      ['encoding', 'shift_jis', 'こんにちは'],
    );
    assert.equal(body.message, 'hello.js: it is neither UTF-8 nor UTF-16; name its encoding.');
    assert.equal((await post('/import', { files, encoding: 'klingon' })).status, 400);

    await site().api.post('/import', { files, encoding: body.likely });
    assert.equal((await site().sql('SELECT source FROM notes'))[0].source, source);
  });

  it('stays within the tenant', async () => {
    await insert(site(), 'flows', 'main', flowOf('Answer'));
    await insert(site(), 'flows', 'secret', flowOf('Answer'), 'other');
    const { api } = await site().addAccount('acme-admin', { tenant: 'acme' });
    assert.equal((await api.send('POST', '/export', { names: ['secret'] })).status, 400);
    const done = await api.post('/import', { files: [file('main.json', flowOf('Disconnect'))] });
    assert.deepEqual(changesIn(done), ['hide-shared flow main']);
    assert.deepEqual(await stored(site(), 'flows', 'main'), flowOf('Answer'));
    assert.deepEqual(await stored(site(), 'flows', 'main', 'acme'), flowOf('Disconnect'));
  });
});
