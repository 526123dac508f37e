import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { eventually } from '../lab/until.js';
import { callStart, onBothDatabases, onSqlite } from './site.js';

const at = (seconds) => new Date(Date.UTC(2026, 2, 4, 5, 6, seconds, 500));

onBothDatabases('The journal', (site) => {
  let store;
  beforeEach(async () => (store = await site.open()));

  const eventData = async () =>
    (await site.column('SELECT data FROM call_events ORDER BY seq')).map((data) =>
      JSON.parse(data),
    );

  it('shows a call while it is live, and completes it at its end', async () => {
    const call = callStart({ tenant: 'acme' });
    const trace = store.journal.startCall(call);
    await eventually(() => site.column('SELECT outcome FROM calls'), [null]);

    const event = { type: 'play', files: ['a.wav'] };
    trace.answered(at(8));
    trace.event(at(9), event);
    event.files.push('changed later');
    trace.event(at(9), { type: 'keys', keys: '12' });
    trace.end(at(10), 'completed');
    await store.close();

    assert.deepEqual(await site.sql('SELECT * FROM calls'), [
      {
        id: call.id,
        tenant: 'acme',
        extension: '2020',
        caller: '5551234',
        switch: 'asterisk',
        switch_call_id: '1700000000.1',
        started_at: '2026-03-04 05:06:07.089',
        answered_at: '2026-03-04 05:06:08.500',
        ended_at: '2026-03-04 05:06:10.500',
        outcome: 'completed',
      },
    ]);
    const common = { call_id: call.id, tenant: 'acme', occurred_at: '2026-03-04 05:06:09.500' };
    assert.deepEqual(await site.sql('SELECT * FROM call_events ORDER BY seq'), [
      { ...common, seq: 1, type: 'play', data: '{"files":["a.wav"]}' },
      { ...common, seq: 2, type: 'keys', data: '{"keys":"12"}' },
    ]);
    const { dataSource } = await site.open();
    const row = await dataSource.getRepository('calls').findOneByOrFail({ id: call.id });
    assert.deepEqual(row.startedAt, call.startedAt);
  });

  it('keeps an end that comes while the start is being written', async () => {
    for (let turns = 0; turns < 30; turns++) {
      const trace = store.journal.startCall(callStart());
      const writing = store.flush();
      for (let turn = 0; turn < turns; turn++) await null;
      trace.end(at(10), 'completed');
      await writing;
    }
    await store.flush();
    assert.deepEqual(await site.column('SELECT outcome FROM calls'), Array(30).fill('completed'));
  });

  it('replaces a prompt of the same name, and adds each voicemail', async () => {
    const common = { tenant: '-', durationMs: 1500.4, createdAt: at(1) };
    const prompt = { ...common, language: 'en', name: 'Été', description: 'd', file: 'old.wav' };
    store.journal.addPrompt(prompt);
    store.journal.addPrompt({ ...prompt, language: 'ja' });
    await store.flush();
    store.journal.addPrompt({ ...prompt, name: 'éTÉ', file: 'new.wav' });
    const voicemail = { ...common, user: '101', caller: '5', callId: 'c', file: 'v.wav' };
    store.journal.addVoicemail({ ...voicemail, properties: { urgent: 'yes' } });
    store.journal.addVoicemail({ ...voicemail, properties: { urgent: 'yes' } });
    await store.flush();

    const files = await site.column('SELECT file FROM prompts ORDER BY language');
    assert.deepEqual(files, ['new.wav', 'old.wav']);
    assert.deepEqual(
      await site.sql('SELECT user, duration_ms, properties FROM voicemails'),
      Array(2).fill({ user: '101', duration_ms: 1500, properties: '{"urgent":"yes"}' }),
    );
  });

  it('makes awkward values fit', async () => {
    const caller = `\0\uD800'\\?${'😀'.repeat(300)}`;
    const trace = store.journal.startCall(callStart({ caller, startedAt: new Date(NaN) }));
    const circular = { type: 'log', level: 'info', big: 1n, self: {} };
    circular.self = circular;
    trace.event(at(1), { type: 'log', message: 'a\0\uDC00' });
    trace.event(at(1), { type: 'log', message: 'x'.repeat(20_000_000), level: 'warn' });
    trace.event(at(1), circular);
    await store.flush();

    assert.deepEqual(await site.column('SELECT caller FROM calls'), [
      `\uFFFD\uFFFD'\\?${'😀'.repeat(125)}`,
    ]);
    assert.deepEqual(await eventData(), [
      { message: 'a\0\uFFFD' },
      { message: 'x'.repeat(4096), level: 'warn', truncated: true },
      { level: 'info', truncated: true },
    ]);
    assert.deepEqual(site.logged('warn', 'error'), []);
  });

  it('loses only the row that the database refuses', async () => {
    if (site.dialect === 'mysql') {
      await site.sql("ALTER TABLE call_events ADD CHECK (type <> 'bad')");
    } else {
      await site.sql(`CREATE TRIGGER picky BEFORE INSERT ON call_events WHEN NEW.type = 'bad'
        BEGIN SELECT RAISE(ABORT, 'no'); END`);
    }
    const trace = store.journal.startCall(callStart());
    for (const type of ['a', 'b', 'bad', 'c', 'd']) trace.event(at(1), { type });
    await store.flush();
    const types = await site.column('SELECT type FROM call_events ORDER BY seq');
    assert.deepEqual(types, ['a', 'b', 'c', 'd']);
    assert.match(site.logged('warn', 'error').join('\n'), /^The database refused a row[^\n]*$/);
  });

  it('drops events beyond its buffer, counts them, and still writes the calls', async () => {
    await site.sql('ALTER TABLE call_events RENAME TO away');
    const trace = store.journal.startCall(callStart());
    for (let n = 0; n < 400; n++) trace.event(at(1), { type: 'log', message: 'x'.repeat(60_000) });
    trace.end(at(2), 'completed');
    await store.flush();
    assert.deepEqual(await site.column('SELECT outcome FROM calls'), ['completed']);

    await site.sql('ALTER TABLE away RENAME TO call_events');
    await store.flush();
    const written = (await site.column('SELECT seq FROM call_events')).length;
    assert.ok(written > 200 && written < 400, `${written} written`);
    assert.deepEqual(site.logged('error'), [
      'The buffer for call_events is full; new rows are being dropped.',
      `${400 - written} rows of call_events were lost to a full buffer.`,
    ]);
  });

  it('is not rolled back with a transaction on the shared data source', async () => {
    const undone = store.dataSource.transaction(async (manager) => {
      await manager.getRepository('notes').insert({ name: 'a', source: '' });
      store.journal.startCall(callStart());
      void store.flush();
      await sleep(100);
      throw new Error('undo');
    });
    await assert.rejects(undone, /undo/);
    await store.flush();
    assert.equal((await site.sql('SELECT id FROM calls')).length, 1);
    assert.deepEqual(await site.sql('SELECT id FROM notes'), []);
  });
});

onSqlite('The journal', (site) => {
  it("waits for a user's write lock without stalling the event loop", async () => {
    const store = await site.open();
    await site.sql('BEGIN IMMEDIATE');
    store.journal.startCall(callStart());
    let written = false;
    const flushing = store.flush().then(() => (written = true));
    // A blocking wait would keep these timers, and so the commit, from running until it gave up.
    for (let tick = 0; tick < 50; tick++) await sleep(2);
    assert.equal(written, false);
    await site.sql('COMMIT');
    await flushing;
    assert.equal((await site.sql('SELECT id FROM calls')).length, 1);
    assert.deepEqual(site.logged('warn', 'error'), []);
  });

  it("lets a user's writes in between its batches", async () => {
    const store = await site.open();
    await site.sql('PRAGMA busy_timeout = 0');
    const trace = store.journal.startCall(callStart());
    for (let n = 0; n < 5000; n++) trace.event(at(1), { type: 'keys' });
    let written = false;
    void store.flush().then(() => (written = true));
    let edits = 0;
    while (!written) {
      await sleep(1);
      await site.sql(`INSERT INTO notes (name, source) VALUES ('${edits++}', '')`);
    }
    assert.ok(edits >= 20, `${edits} edits`);
    assert.deepEqual(await site.column('SELECT count(*) FROM call_events'), [5000]);
  });
});
