import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { openSqlite } from '../../src/common/sqlite.js';
import { eventually } from '../lab/until.js';
import { callStart, onBothDatabases, onMariaDb, onSqlite } from './site.js';

const LIVE_MS = 2000;

const source = (store, name = 'a') => store.definitions.note('-', name)?.source;

/** Waits until a check reads no table, so that what follows must be noticed afresh. */
async function settle(site, store) {
  await eventually(async () => {
    site.lines = [];
    await store.reload();
    return site.lines;
  }, []);
}

/** Waits until a check makes the server read hardly a row, while calls go on being written. */
async function waitUntilCheap(site, store) {
  const rowsRead = async () => {
    const rows = await site.sql("SHOW GLOBAL STATUS LIKE 'Handler_read%next'");
    return rows.reduce((sum, row) => sum + Number(row.Value), 0);
  };
  await eventually(async () => {
    store.journal.startCall(callStart());
    await store.flush();
    const before = await rowsRead();
    await store.reload();
    return (await rowsRead()) - before < 2500;
  }, true);
}

/** A store that has come to rest after an edit made in the same second as `begin`. */
async function atRestAfter(site, begin) {
  const store = await openWithNote(site);
  await addExtensions(site);
  await sleep(1000 - (Date.now() % 1000));
  await site.sql("UPDATE notes SET source = 'next' WHERE tenant = '-' AND name = 'z'");
  await begin();
  await waitUntilCheap(site, store);
  return store;
}

function addExtensions(site) {
  return site.sql(
    `INSERT INTO extensions (number, type)
     WITH RECURSIVE n(i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM n WHERE i < 99)
     SELECT a.i * 100 + b.i, 'flow' FROM n a, n b`,
  );
}

async function openWithNote(site) {
  const store = await site.open();
  await site.sql("INSERT INTO notes (name, source) VALUES ('a', 'one'), ('z', 'last')");
  await store.reload();
  return store;
}

onBothDatabases('Live reload', (site) => {
  it('makes an edit of any table live within two seconds, time after time', async () => {
    const store = await site.open();
    store.watch();
    await site.sql("INSERT INTO notes (name, source) VALUES ('a', 'one')");
    await eventually(() => source(store), 'one', LIVE_MS);

    await site.sql("INSERT INTO extensions (number, type) VALUES ('a', 'x')");
    await site.sql("INSERT INTO flows (name, definition) VALUES ('a', 'x')");
    await site.sql("INSERT INTO module_templates (name, definition) VALUES ('a', 'x')");
    await site.sql("INSERT INTO properties (name, value) VALUES ('a', 'x')");
    await site.sql("INSERT INTO user_properties (number, name, value) VALUES (1, 'a', 'x')");
    const read = ({ definitions } = store) => [
      definitions.extension('-', 'a')?.type,
      definitions.flow('-', 'a')?.definition,
      definitions.moduleTemplate('-', 'a')?.definition,
      definitions.property('-', 'a'),
      definitions.userProperty('-', '1', 'a'),
    ];
    await eventually(read, Array(5).fill('x'), LIVE_MS);
  });

  it('sees every kind of edit, also several within one second', async () => {
    const store = await openWithNote(site);
    const edits = [
      ["UPDATE notes SET source = 'two' WHERE name = 'a'", 'two'],
      ["UPDATE notes SET source = 'owt' WHERE name = 'a'", 'owt'],
      ["UPDATE notes SET source = 'OWT' WHERE name = 'a'", 'OWT'],
      ["DELETE FROM notes WHERE name = 'a'", undefined],
      ["INSERT INTO notes (name, source) VALUES ('a', 'six')", 'six'],
      ["REPLACE INTO notes (name, source) VALUES ('A', 'ten')", 'ten'],
      ['DELETE FROM notes', undefined],
    ];
    for (const [statement, expected] of edits) {
      await site.sql(statement);
      await store.reload();
      assert.equal(source(store), expected, statement);
    }
  });

  it('sees a long transaction only when it commits', async () => {
    const store = await openWithNote(site);
    await site.sql('BEGIN');
    await site.sql("UPDATE notes SET source = 'two' WHERE name = 'a'");
    await settle(site, store);
    assert.equal(source(store), 'one');
    await site.sql('COMMIT');
    await store.reload();
    assert.equal(source(store), 'two');
  });

  it('never shows half of a transaction', async () => {
    const store = await openWithNote(site);
    await site.sql("INSERT INTO properties (name, value) VALUES ('a', 'one')");
    for (let round = 0; round < 30; round++) {
      await site.sql('BEGIN');
      await site.sql(`UPDATE notes SET source = '${round}'`);
      await site.sql(`UPDATE properties SET value = '${round}'`);
      await Promise.all([store.reload(), sleep(round % 5).then(() => site.sql('COMMIT'))]);
      assert.equal(source(store), store.definitions.property('-', 'a'));
    }
  });

  it('leaves earlier snapshots alone, and reuses their unchanged rows', async () => {
    const store = await openWithNote(site);
    const before = store.definitions;
    await site.sql("UPDATE notes SET source = 'one' WHERE name = 'a'");
    await store.reload();
    assert.equal(store.definitions, before);

    await site.sql("UPDATE notes SET source = 'two' WHERE name = 'a'");
    await store.reload();
    assert.deepEqual([before.note('-', 'a').source, source(store)], ['one', 'two']);
    assert.equal(store.definitions.note('-', 'z'), before.note('-', 'z'));
  });

  it("reads no table when idle, or for any controller's traces", async () => {
    const [store, other] = [await site.open(), await site.open()];
    await addExtensions(site);
    await settle(site, store);
    assert.equal(store.definitions.allExtensions().length, 10_000);
    for (const writer of [store, other]) {
      writer.journal.startCall(callStart()).event(new Date(), { type: 'play' });
      await writer.flush();
      await store.reload();
    }
    assert.equal((await site.sql('SELECT * FROM call_events')).length, 2);
    assert.deepEqual(site.lines, []);
  });

  it('keeps the snapshot while a table is missing, and logs going and coming once', async () => {
    const store = await openWithNote(site);
    await site.sql('ALTER TABLE notes RENAME TO notes_away');
    await site.sql("UPDATE notes_away SET source = 'two'");
    await store.reload();
    await store.reload();
    assert.deepEqual([source(store), store.available], ['one', false]);

    await site.sql('ALTER TABLE notes_away RENAME TO notes');
    await store.reload();
    await store.reload();
    assert.deepEqual([source(store), store.available], ['two', true]);
    assert.match(site.logged('warn', 'info').join('\n'), /^.*unavailable.*notes.*\n.*is back\.$/);
  });
});

onSqlite('Live reload', (site) => {
  it('sees a restored backup, and edits after it', async () => {
    const store = await openWithNote(site);
    await site.sql('VACUUM INTO ?', [`${site.file}.backup`]);
    await site.sql("UPDATE notes SET source = 'two'");
    await store.reload();

    // What the shell's .restore does.
    const backup = openSqlite(`${site.file}.backup`);
    await backup.backup(site.file);
    backup.close();
    await store.reload();
    assert.equal(source(store), 'one');
    await site.sql("UPDATE notes SET source = 'six'");
    await store.reload();
    assert.equal(source(store), 'six');
  });

  it('goes on when a tool has lost the triggers', async () => {
    const store = await openWithNote(site);
    await site.sql('DROP TRIGGER ivrd_notes_update');
    await settle(site, store);
    await site.sql("UPDATE notes SET source = 'two'");
    await store.reload();
    assert.equal(source(store), 'two');
  });

  it('says so when the file is deleted', async () => {
    const store = await openWithNote(site);
    rmSync(site.file);
    await store.reload();
    assert.equal(source(store), 'one');
    assert.match(site.logged('warn').join(), /deleted or replaced; restart ivrd/);
  });
});

onMariaDb('Live reload', (site) => {
  // MariaDB dates an edit by the start of its transaction, so these two leave the table's time as it was.
  it('sees a transaction that began with the last edit, but wrote much later', async () => {
    const slow = await site.connect();
    const store = await atRestAfter(site, async () => {
      await slow('BEGIN');
      await slow('SELECT * FROM flows');
    });
    await slow("UPDATE notes SET source = 'two' WHERE tenant = '-' AND name = 'a'");
    await slow('COMMIT');
    await store.reload();
    assert.deepEqual([source(store), source(store, 'z')], ['two', 'next']);
  });

  it('sees a slow statement that began with the last edit', async () => {
    const slow = await site.connect();
    let updating;
    await site.sql("SELECT GET_LOCK('gate', 0)");
    const store = await atRestAfter(site, () => {
      updating = slow(`UPDATE notes SET source = IF(GET_LOCK('gate', 30), 'two', source)
        WHERE tenant = '-' AND name = 'a'`);
    });
    await site.sql("SELECT RELEASE_LOCK('gate')");
    await updating;
    await store.reload();
    assert.equal(source(store), 'two');
  });

  it('sees TRUNCATE, and a restored dump', async () => {
    const store = await openWithNote(site);
    const { port, username, password } = new URL(site.location.databaseUrl);
    const login = ['--no-defaults', '-h127.0.0.1', `-P${port}`, `-u${username}`, `-p${password}`];
    const dump = execFileSync('mariadb-dump', [...login, username]);
    await settle(site, store);
    await site.sql('TRUNCATE notes');
    await store.reload();
    assert.deepEqual(store.definitions.allNotes(), []);

    execFileSync('mariadb', [...login, username], { input: dump });
    await store.reload();
    assert.equal(source(store), 'one');
  });
});
