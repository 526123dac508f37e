import assert from 'node:assert/strict';
import iconv from 'iconv-lite';
import { writeArchive } from '../../src/flows/bivr/archive.js';
import { chooseExport } from '../../src/flows/exchange/choose-export.js';
import { planImport } from '../../src/flows/exchange/plan-import.js';
import { readFile } from '../../src/flows/exchange/read-files.js';
import { EMPTY_TABLES, Snapshot } from '../../src/store/reload/snapshot.js';
import { onSqlite } from '../store/site.js';
import * as samples from './bivr-samples.js';
import { MAIN_FILE, OPTIONS, pack, PNG, shop, unpack } from './bivr-samples.js';

const file = (name: string, content: unknown) => {
  const isJson = typeof content === 'object' && !Buffer.isBuffer(content);
  return { name, bytes: Buffer.from(isJson ? JSON.stringify(content) : content) };
};
const read = (name, content, options = {}) => {
  return readFile(file(name, content), { ...OPTIONS, ...options });
};
const plan = (...files) => planImport(files, new Snapshot(EMPTY_TABLES), OPTIONS);
const flowOf = (module) => ({ start: 'm', modules: { m: module } });

describe('Reading files to import', () => {
  it('reads a note alike in every form of Unicode, whatever encoding is named', () => {
    const source = '// 受付 é\nfunction main() {}\n';
    for (const encoding of ['utf8', 'utf16le', 'utf16be']) {
      for (const addBOM of [true, false]) {
        const bytes = iconv.encode(source.replaceAll('\n', '\r\n'), encoding, { addBOM });
        const { notes } = read('C:\\work\\Menu.v2.JS', bytes, { encoding: 'shift_jis' });
        assert.deepEqual(notes, [{ tenant: '-', name: 'Menu.v2', source }]);
      }
    }
  });

  it('asks for a legacy encoding, and names the likely one', () => {
    const texts = { shift_jis: '// お電話 ① 表示', 'windows-1252': '// “Cafés” cost 3 €' };
    for (const [encoding, source] of Object.entries(texts)) {
      const bytes = iconv.encode(source, encoding);
      assert.throws(() => read('a.js', bytes), new RegExp(`a.js: .*--encoding ${encoding}`));
      assert.equal(read('a.js', bytes, { encoding }).notes[0].source, source);
    }
    const latin = iconv.encode('// café\n', 'windows-1252');
    assert.throws(() => read('a.js', latin, { encoding: 'shift_jis' }), /cannot be read as shift/);
  });

  it('shows how its guess reads, and makes none for other alphabets', () => {
    assert.throws(() => read('a.js', iconv.encode('// café', 'latin1')), /which reads "café"/);
    const texts = { cp1251: '// Привет', gbk: '// 欢迎致电', cp949: '// 안녕하세요' };
    for (const [encoding, source] of Object.entries(texts)) {
      assert.throws(() => read('a.js', iconv.encode(source, encoding)), /with --encoding$/);
    }
  });

  it('refuses an empty file', () => {
    for (const name of ['a.js', 'a.json']) assert.throws(() => read(name, ' \r\n'), /is empty/);
  });

  it('stores the same flow for a number, stray spaces and blank lines', () => {
    const clean = flowOf({ type: 'Reject', properties: { rescode: '486' } });
    const loose = flowOf({ properties: { rescode: 486 }, type: ' Reject ' });
    const text = `\n \n${JSON.stringify(loose, undefined, '\t')}  \n\n`;
    assert.deepEqual(read('f.JSON', text).flows, read('f.json', clean).flows);
  });

  it('tells a template from a flow', () => {
    assert.equal(read('A$B.json', { script: '' }).moduleTemplates[0].name, 'A$B');
    assert.equal(read('A$B.json', { flow: 'f' }).moduleTemplates.length, 1);
    assert.equal(read('f.json', { flow: 'f', modules: {} }).flows.length, 1);
    assert.throws(() => read('f.json', { start: 'm' }), /f.json: modules/);
    assert.throws(() => read('f.txt', ''), /only .js, .json and .bivr/);
  });

  it('names the limit that a file passes', () => {
    const limits = { ...OPTIONS.limits, noteBytes: 4, flowModules: 2, archiveBytes: 9000 };
    assert.throws(() => read('a.js', '//受付', { limits }), /8 bytes.*IVRD_LIMIT_NOTE_BYTES/);
    assert.throws(() => read('a.bivr', pack(shop()), { limits }), /IVRD_LIMIT_FLOW_MODULES/);
    assert.throws(() => read('a.json', ' '.repeat(9001), { limits }), /IVRD_LIMIT_ARCHIVE_BYTES/);
  });
});

describe('Planning an import', () => {
  it('is blocked by an error in a file, but not in an archive', async () => {
    const loose = await plan(file('f.json', flowOf({ type: 'Answer', next: 'nowhere' })));
    assert.match(loose.blocking[0].message, /nowhere/);

    const files = shop();
    files[MAIN_FILE].start = 'nowhere';
    const archived = await plan(file('a.bivr', pack(files)));
    assert.ok(archived.problems.some(({ message }) => message.includes('nowhere')));
    assert.deepEqual(archived.blocking, []);
  });

  it('lists what is still needed, counting what comes along', async () => {
    const archive = file('a.bivr', pack(shop()));
    const alone = await plan(archive);
    assert.deepEqual(alone.needed, { templates: ['Crm$Look up'], flows: ['shop$Sales'] });
    const sales = file('shop$sales.json', flowOf({ type: 'Crm$Other' }));
    const together = await plan(archive, sales, file('Crm$Look up.json', { script: '1' }));
    assert.deepEqual(together.needed, { templates: ['Crm$Other'], flows: [] });
    assert.deepEqual(together.blocking, []);
  });

  it('takes a name twice only with the same content', async () => {
    const { rows } = await plan(file('a.bivr', pack(shop())), file('b.bivr', pack(shop())));
    assert.equal(rows.moduleTemplates.length, 2);
    const clash = plan(file('a/n.js', '1'), file('b/N.js', '2'));
    await assert.rejects(clash, /a\/n.js and b\/N.js hold different versions of the note/);
  });
});

onSqlite('Exporting', (site) => {
  let store;
  const save = (tenant, files) => {
    return store.saveDefinitions(read('a.bivr', pack(files), { tenant }), { replace: true });
  };
  const choose = async (tenant, ...names) => {
    return chooseExport(store.definitions, { tenant, names, icons: await store.icons(tenant) });
  };
  const namesIn = ({ flows, templates, icons }) => {
    return [...flows, ...templates, ...icons].map(({ name }) => name);
  };
  const files = { ...shop(), 'images/spare.png': PNG };
  beforeEach(async () => {
    store = await site.open();
    await save('-', files);
  });

  it('gives back all that was imported', async () => {
    assert.deepEqual(unpack(writeArchive(await choose('-'))), files);
  });

  it('gives a named flow with only the templates and icons that it uses', async () => {
    const chosen = await choose('-', 'SHOP$MAIN');
    assert.deepEqual(namesIn(chosen), ['shop$Main', 'Menus$Ask', '電話.png']);
    assert.deepEqual(chosen.missingTemplates, ['Crm$Look up']);
    assert.deepEqual(namesIn(await choose('-', 'Legacy$Unused')), ['Legacy$Unused']);
    await assert.rejects(choose('-', 'shop$Main', 'nope'), /no flow or template "nope"/);
  });

  it("gives a tenant its own rows and the shared ones that they use, never another's", async () => {
    const own = samples.brekekeFlow('own', [samples.brekekeModule('m', 'Menus$Ask')]);
    await save('acme', { 'flows/@flow_own.txt': own });
    assert.deepEqual(namesIn(await choose('ACME')), ['own', 'Menus$Ask', '電話.png']);
    await assert.rejects(choose('other', 'own'), /no flow or template/);
    await assert.rejects(choose('other'), /no flows or templates to export/);
  });

  it('names a broken row', async () => {
    await site.sql("INSERT INTO flows (name, definition) VALUES ('bad', '{')");
    await store.reload();
    await assert.rejects(choose('-'), /flow "bad": it is not valid JSON/);
  });
});
