import assert from 'node:assert/strict';
import { DataSource } from 'typeorm';
import { MIGRATIONS } from '../../migrations/index.js';
import { parseLocation } from '../../src/store/database/location.js';
import { dataSourceOptions } from '../../src/store/database/options.js';
import { onBothDatabases, onMariaDb } from './site.js';
import { entitiesFor } from '../../src/store/entities/index.js';

const TABLES = entitiesFor('sqlite').map((entity) => entity.options.name);

onBothDatabases('The schema', (site) => {
  it('agrees with the entities', async () => {
    // TypeORM reads a server's column defaults rightly only when told which server it is.
    const databaseUrl = site.location.databaseUrl?.replace('mysql:', 'mariadb:');
    const { dataSource } = await site.open({ ...site.location, databaseUrl });
    const { upQueries } = await dataSource.driver.createSchemaBuilder().log();
    assert.deepEqual(
      upQueries.map(({ query }) => query),
      [],
    );
    const tables = dataSource.entityMetadatas.map(({ tableName }) => tableName);
    assert.deepEqual(tables.sort(), TABLES.toSorted());
  });

  it('is made once when several controllers start together', async () => {
    await Promise.all([site.open(), site.open(), site.open(), site.open()]);
    assert.equal((await site.sql('SELECT name FROM ivrd_migrations')).length, MIGRATIONS.length);
  });

  it('can be reverted and made again', async () => {
    await (await site.open()).close();
    const dataSource = new DataSource(dataSourceOptions(parseLocation(site.location)));
    await dataSource.initialize();
    for (let left = MIGRATIONS.length; left > 0; left--) await dataSource.undoLastMigration();
    await dataSource.destroy();
    for (const table of TABLES) await assert.rejects(site.sql(`SELECT * FROM ${table}`));
    await site.open();
    for (const table of TABLES) assert.deepEqual(await site.sql(`SELECT tenant FROM ${table}`), []);
  });

  it('refuses a database written by a newer release', async () => {
    await site.open();
    await site.sql("INSERT INTO ivrd_migrations (timestamp, name) VALUES (9999999999999, 'Next')");
    await assert.rejects(site.open(), /written by a newer release \(migration Next\); upgrade/);
  });

  it("does not adopt another application's table", async () => {
    await site.sql('CREATE TABLE calls (id integer, price integer)');
    await assert.rejects(site.open(), /already has a table "calls" that is not ivrd's/);
  });

  it('lists calls by an index, without sorting', async () => {
    await site.open();
    await site.sql(
      `INSERT INTO calls (id, tenant, extension, caller, outcome, started_at)
       WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 900)
       SELECT i, i % 50, i % 50, i % 50, i % 50, '2026-01-01 00:00:00.000' FROM n`,
    );
    const explain = site.dialect === 'sqlite' ? 'EXPLAIN QUERY PLAN' : 'EXPLAIN';
    for (const column of ['tenant', 'extension', 'caller', 'outcome']) {
      const query = `SELECT * FROM calls WHERE ${column} = '7' ORDER BY started_at DESC LIMIT 10`;
      const plan = JSON.stringify(await site.sql(`${explain} ${query}`));
      assert.match(plan, new RegExp(`(USING INDEX |"key":")calls_${column}`));
      assert.doesNotMatch(plan, /TEMP B-TREE|filesort/);
    }
  });
});

onMariaDb('A migration that was interrupted', (site) => {
  it('finishes at the next start, and keeps the rows', async () => {
    await (await site.open()).close();
    await site.sql("INSERT INTO notes (name, source) VALUES ('early', '1')");
    await site.sql('DROP TABLE user_properties, prompts, voicemails, calls, call_events');
    await site.sql('DELETE FROM ivrd_migrations');

    const store = await site.open();
    assert.equal(store.definitions.note('-', 'early')?.source, '1');
    for (const table of TABLES) await site.sql(`SELECT tenant FROM ${table}`);
    assert.equal((await site.sql('SELECT name FROM ivrd_migrations')).length, MIGRATIONS.length);
  });
});
