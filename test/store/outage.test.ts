import assert from 'node:assert/strict';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { eventually } from '../lab/until.js';
import { callStart, mariaDb, onMariaDb } from './site.js';

function makeCall(store) {
  const call = callStart();
  const trace = store.journal.startCall(call);
  trace.event(new Date(), { type: 'play' });
  trace.end(new Date(), 'completed');
  return call;
}

/** Passes everything on, but cuts the line once in place of the answer to an INSERT. */
async function relayThatLosesAnAnswer(port) {
  const relay = { armed: false, server: createServer() };
  relay.server.on('connection', (client) => {
    const database = connect(port, '127.0.0.1');
    let cut = false;
    client.on('data', (data) => {
      cut = relay.armed && data.includes('INSERT');
      if (cut) relay.armed = false;
      database.write(data);
    });
    database.on('data', (data) => (cut ? client.destroy() : client.write(data)));
    client.on('error', () => database.destroy()).on('close', () => database.destroy());
    database.on('error', () => client.destroy()).on('close', () => client.destroy());
  });
  await once(relay.server.listen(0, '127.0.0.1'), 'listening');
  return relay;
}

onMariaDb('An outage', (site) => {
  const oneLineEachWay = /^[^\n]*is unavailable[^\n]*\n[^\n]*is back\.$/;
  const outageLog = () => site.logged('info', 'warn', 'error').join('\n');
  afterEach(async () => (await mariaDb()).thaw());

  it('leaves the snapshot in use, and its rows are written afterwards', async () => {
    const server = await mariaDb();
    const store = await site.open();
    await store.saveDefinitions({ notes: [{ name: 'a', source: 'one' }] }, { replace: true });
    store.watch();

    await server.stop();
    try {
      for (let n = 0; n < 300; n++) makeCall(store);
      await Promise.all([store.flush(), store.reload()]);
      assert.equal(store.definitions.note('-', 'a').source, 'one');
      await assert.rejects(
        store.saveDefinitions({ notes: [{ name: 'b', source: '' }] }, { replace: true }),
        /Cannot write to the database .* unreachable/,
      );
    } finally {
      await server.restart();
    }

    await site.sql("UPDATE notes SET source = 'two'");
    await eventually(() => store.definitions.note('-', 'a').source, 'two');
    await eventually(() => store.available, true);
    assert.deepEqual(await site.column('SELECT outcome FROM calls'), Array(300).fill('completed'));
    assert.deepEqual(await site.column('SELECT count(*) FROM call_events'), [300]);
    assert.match(outageLog(), oneLineEachWay);
  });

  it('hides no edit, although a restart forgets when tables were written', async () => {
    const server = await mariaDb();
    await (
      await site.open()
    ).saveDefinitions({ notes: [{ name: 'a', source: 'one' }] }, { replace: true });
    await server.restart();
    const store = await site.open();
    await site.sql("UPDATE notes SET source = 'two'");
    await server.restart();
    await store.reload();
    assert.equal(store.definitions.note('-', 'a').source, 'two');
  });

  it('of a server that goes silent ends opening, queries and closing at their deadlines', async () => {
    const server = await mariaDb();
    const [store, closing] = [await site.open(), await site.open()];
    server.freeze();
    const { id } = makeCall(store);
    makeCall(closing);
    await Promise.all([store.reload(), closing.close(), assert.rejects(site.open(), /no answer/)]);
    assert.match(site.logged('warn').join(), /unavailable: no answer within 5000 ms/);
    assert.match(site.logged('error').join(), /^Closing with \d rows that the database has not/);

    server.thaw();
    await store.flush();
    await store.reload();
    assert.equal(store.available, true);
    const outcomes = await site.column('SELECT outcome FROM calls WHERE id = ?', [id]);
    assert.deepEqual(outcomes, ['completed']);
  });

  it("that delays a call's first row until after its last does not reopen it", async () => {
    const store = await site.open();
    const call = makeCall(store);
    await store.flush();
    store.journal.startCall(call);
    await store.flush();
    assert.deepEqual(await site.column('SELECT outcome FROM calls'), ['completed']);
  });

  it('that swallows the answer to a write makes no duplicate', async () => {
    const { port } = await mariaDb();
    const relay = await relayThatLosesAnAnswer(port);
    try {
      const url = new URL(site.location.databaseUrl);
      url.port = relay.server.address().port;
      const store = await site.open({ ...site.location, databaseUrl: url.href });
      relay.armed = true;
      store.journal.addVoicemail({
        ...{ tenant: '-', user: '101', caller: '5', callId: 'c', file: 'v.wav' },
        ...{ durationMs: 1, properties: {}, createdAt: new Date() },
      });
      await store.flush();
      assert.deepEqual(await site.column('SELECT file FROM voicemails'), ['v.wav']);
      await store.close();
      assert.deepEqual(await site.column('SELECT file FROM voicemails'), ['v.wav']);
      assert.match(outageLog(), oneLineEachWay);
    } finally {
      relay.server.close();
    }
  });
});
