import assert from 'node:assert/strict';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { UserError } from '../../src/common/errors.js';
import { freeTcpPort } from '../lab/ports.js';
import { mariaDb, onMariaDb, onSqlite, Site } from './site.js';

async function assertRefused(opening, cause) {
  await assert.rejects(opening, (error) => {
    assert.ok(error instanceof UserError);
    assert.match(error.message, cause);
    assert.doesNotMatch(error.message, /\n|hunter2/);
    return true;
  });
}

onSqlite('Opening the store', (site) => {
  it('creates the folder and the file', async () => {
    const dataDir = join(site.location.dataDir, 'new', 'data');
    await site.open({ dataDir });
    assert.ok(existsSync(join(dataDir, 'ivrd.sqlite')));
  });

  it('refuses a file that is not a database', async () => {
    writeFileSync(site.file, 'Dear diary, '.repeat(100));
    await assertRefused(site.open(), /ivrd\.sqlite: it is not a database file/);
  });

  it('refuses a data folder that is a file', async () => {
    writeFileSync(site.file, '');
    await assertRefused(site.open({ dataDir: site.file }), /Cannot open the database .*EEXIST/);
  });

  it("starts while a user's shell holds the write lock", async () => {
    await (await site.open()).close();
    await site.sql("INSERT INTO notes (name, source) VALUES ('a', '1')");
    await site.sql('BEGIN IMMEDIATE');
    assert.equal((await site.open()).definitions.note('-', 'a')?.source, '1');
  });
});

describe('A mistaken database URL', () => {
  const site = new Site('sqlite');
  const urls = {
    'postgres://ivr:hunter2@127.0.0.1/ivr': /not a MySQL address/,
    'mysql://ivr:hunter2@127.0.0.1': /names no database/,
    'mysql://ivr:hunter2#x@127.0.0.1/ivr': /percent-encode/,
    'mysql://127.0.0.1:12/hunter2@127.0.0.1/ivr': /percent-encode/,
    'mysql://ivr:hunter2%@127.0.0.1/ivr': /stray %/,
    'mysql://ivr:hunter2@127.0.0.1/ivr?ssl=true': /takes no options/,
  };
  for (const [databaseUrl, cause] of Object.entries(urls)) {
    it(`is refused: ${databaseUrl}`, () =>
      assertRefused(site.open({ ...site.location, databaseUrl }), cause));
  }

  it('is refused when nothing listens', async () => {
    const databaseUrl = `mysql://ivr:hunter2@127.0.0.1:${await freeTcpPort()}/ivr`;
    const location = { ...site.location, databaseUrl };
    await assertRefused(site.open(location), /"ivr" at 127.0.0.1:\d+: it is unreachable/);
  });
});

onMariaDb('Opening the store', (site) => {
  const open = (databaseUrl) => site.open({ ...site.location, databaseUrl });

  it('takes mariadb:// and a percent-encoded password', async () => {
    const url = await (await mariaDb()).createDatabase('p@ss:w/rd#?% é');
    const store = await open(url.replace('mysql:', 'mariadb:'));
    assert.deepEqual(store.definitions.allExtensions(), []);
  });

  it('names a wrong password', () =>
    assertRefused(
      open(site.location.databaseUrl.replace('secret', 'hunter2')),
      /password is wrong/,
    ));

  it('names an unknown database', async () => {
    const url = await (await mariaDb()).createDatabase('hunter2');
    await assertRefused(open(`${url}x`), /unknown database/);
    await site.sql(`DROP DATABASE ${site.location.databaseUrl.split('/').at(-1)}`);
    await assertRefused(site.open(), /unknown database; make it with CREATE DATABASE/);
  });

  it('runs where binary logging forbids triggers to its user', async () => {
    await site.open();
    await assert.rejects(
      site.sql('CREATE TRIGGER t AFTER INSERT ON notes FOR EACH ROW SET @a = 1'),
      /SUPER privilege and binary logging/,
    );
  });

  it('needs only the privileges that the manual lists', async () => {
    const server = await mariaDb();
    const url = await server.createDatabase();
    const name = url.split('/').at(-1);
    await server.asRoot(`REVOKE ALL ON ${name}.* FROM ${name}@'127.0.0.1'`);
    await server.asRoot(
      `GRANT SELECT, INSERT, UPDATE, DELETE, CREATE, ALTER, INDEX, DROP
       ON ${name}.* TO ${name}@'127.0.0.1'`,
    );
    const store = await open(url);
    await store.saveDefinitions({ notes: [{ name: 'a', source: '1' }] }, { replace: true });
    assert.equal(store.definitions.note('-', 'a')?.source, '1');
  });

  it("is not upset by the server's own modes", async () => {
    const server = await mariaDb();
    await server.asRoot("SET GLOBAL sql_mode = 'NO_BACKSLASH_ESCAPES,ANSI', autocommit = 0");
    try {
      const store = await site.open();
      const source = String.raw`'it\'s' + "\n"`;
      await store.saveDefinitions({ notes: [{ name: 'a', source }] }, { replace: true });
      assert.equal(store.definitions.note('-', 'a')?.source, source);
    } finally {
      await server.asRoot('SET GLOBAL sql_mode = DEFAULT, autocommit = 1');
    }
  });
});
