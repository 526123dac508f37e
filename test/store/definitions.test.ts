import assert from 'node:assert/strict';
import { onBothDatabases, onSqlite } from './site.js';

onBothDatabases('Definitions', (site) => {
  let store;
  beforeEach(async () => (store = await site.open()));

  async function after(...statements) {
    for (const statement of statements) await site.sql(statement);
    await store.reload();
    return store.definitions;
  }

  it('need only the required columns', async () => {
    const definitions = await after(
      "INSERT INTO extensions (number, type, flow) VALUES ('2020', 'flow', 'main')",
      "INSERT INTO extensions (number, type, note, function_name) VALUES (2021, 'script', 'n', 'f')",
      "INSERT INTO notes (name, source) VALUES ('n', 'function f() {}')",
      "INSERT INTO flows (name, definition) VALUES ('main', 'not even JSON')",
      "INSERT INTO module_templates (name, definition) VALUES ('t', '{}')",
      "INSERT INTO properties (name, value) VALUES ('db1.url', ' x ')",
      "INSERT INTO user_properties (number, name, value) VALUES (2020, 'pin', 1234)",
    );
    const defaults = { tenant: '-', autoAnswer: true, language: 'en' };
    assert.deepEqual(JSON.parse(JSON.stringify(definitions.allExtensions())), [
      { ...defaults, number: '2020', type: 'flow', flow: 'main' },
      { ...defaults, number: '2021', type: 'script', note: 'n', functionName: 'f' },
    ]);
    assert.deepEqual(definitions.allNotes(), [
      { tenant: '-', name: 'n', source: 'function f() {}' },
    ]);
    assert.deepEqual(definitions.allFlows(), [definitions.flow('-', 'main')]);
    assert.equal(definitions.flow('-', 'main').definition, 'not even JSON');
    assert.deepEqual(definitions.allModuleTemplates(), [
      { tenant: '-', name: 't', definition: '{}' },
    ]);
    assert.equal(definitions.property('-', 'db1.url'), ' x ');
    assert.equal(definitions.userProperty('-', '2020', 'PIN'), '1234');
    assert.equal(definitions.userProperty('-', '2021', 'pin'), undefined);
    assert.equal(definitions.multitenant, false);
  });

  it('read auto_answer in any usual spelling', async () => {
    const yes = ['1', "'yes'", "'True'", 'TRUE', 'NULL', "''"];
    const no = ['0', "'0'", "' No '", "'false'", 'FALSE', "'off'", '0.0'];
    const rows = [...yes, ...no].map((value, number) => `(${number}, 'flow', ${value})`);
    const definitions = await after(
      `INSERT INTO extensions (number, type, auto_answer) VALUES ${rows}`,
    );
    assert.deepEqual(
      definitions.allExtensions().map(({ autoAnswer }) => autoAnswer),
      [...yes.map(() => true), ...no.map(() => false)],
    );
  });

  it('forgive spaces, capitals and empty columns, and keep a broken row to itself', async () => {
    const definitions = await after(
      `INSERT INTO extensions (tenant, number, type, note, function_name, language, fallback, parameter)
       VALUES ('', ' 30 ', ' Script ', ' n ', ' main ', '', ' ', ''),
              ('-', '31', 'banana', NULL, NULL, NULL, 100, 5)`,
    );
    const defaults = { tenant: '-', autoAnswer: true, language: 'en' };
    assert.deepEqual(JSON.parse(JSON.stringify(definitions.allExtensions())), [
      { ...defaults, number: '30', type: 'script', note: 'n', functionName: 'main' },
      { ...defaults, number: '31', type: 'banana', fallback: '100', parameter: '5' },
    ]);
    assert.equal(definitions.extension('-', '30').note, 'n');
    assert.equal(definitions.multitenant, false);
  });

  it('read a note that was loaded as bytes, and one of several MiB', async () => {
    const large = '😀'.repeat(1024 * 1024);
    await site.sql("INSERT INTO notes (name, source) VALUES ('bytes', ?), ('large', ?)", [
      Buffer.from('\uFEFF// 日本語'),
      large,
    ]);
    const definitions = await after();
    assert.equal(definitions.note('-', 'bytes').source, '// 日本語');
    assert.ok(definitions.note('-', 'large').source === large);
  });

  it('match names in any case, but keep accents and kana marks apart', async () => {
    const names = [
      'test',
      'Été',
      'ete',
      'Меню',
      'はし',
      'ばし',
      'ぱし',
      '😀',
      '😁',
      '1*',
      '1#',
      '1',
    ];
    const rows = names.map((name) => `('${name}', '${name}')`);
    const definitions = await after(`INSERT INTO notes (name, source) VALUES ${rows}`);
    for (const name of names) {
      assert.equal(definitions.note('-', name.toUpperCase().normalize('NFD')).source, name);
      assert.deepEqual(await site.column('SELECT source FROM notes WHERE name = ?', [name]), [
        name,
      ]);
    }
    assert.deepEqual(await site.column("SELECT source FROM notes WHERE name = 'TEST'"), ['test']);
    await assert.rejects(
      site.sql("INSERT INTO notes (name, source) VALUES ('TEST', '')"),
      /UNIQUE|Duplicate/,
    );
  });

  it("give a tenant its own, then the shared, never another's or shared properties", async () => {
    const definitions = await after(
      `INSERT INTO notes (tenant, name, source)
       VALUES ('-', 'a', 'shared'), ('acme', 'a', 'own'), ('-', 'b', 'shared'), ('zeta', 'c', 'z')`,
      "INSERT INTO properties (tenant, name, value) VALUES ('-', 'p', 'shared'), ('acme', 'q', '')",
      "INSERT INTO extensions (tenant, number, type) VALUES ('-', 1, 'flow'), ('acme', 2, 'flow')",
    );
    const sources = ['a', 'b', 'c'].map((name) => definitions.note('ACME', name)?.source);
    assert.deepEqual(sources, ['own', 'shared', undefined]);
    assert.equal(definitions.property('acme', 'p'), undefined);
    assert.equal(definitions.property('acme', 'q'), '');
    assert.equal(definitions.extension('acme', '1'), undefined);
    assert.equal(definitions.extension('-', '2'), undefined);
    assert.equal(definitions.multitenant, true);
  });

  it('take the newest of two rows with one name, and say so once', async () => {
    await after("INSERT INTO notes (name, source) VALUES ('É', 'old'), (' é', 'new')");
    const definitions = await after("INSERT INTO notes (name, source) VALUES ('other', '')");
    assert.equal(definitions.note('-', 'É').source, 'new');
    assert.deepEqual(site.logged('warn'), [
      'The table notes has several rows for "-/é"; the newest is used.',
    ]);
  });
});

onSqlite('Definitions', (site) => {
  it('read a number that was bound as floating point', async () => {
    const store = await site.open();
    await site.sql("INSERT INTO extensions (number, type) VALUES (2020.0, 'flow')");
    await store.reload();
    assert.equal(store.definitions.extension('-', '2020')?.number, '2020');
  });
});
