import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { addAccount } from '../../src/admin/access/accounts.js';
import { issue } from '../../src/admin/access/credentials.js';
import { ApiClient } from '../admin/lab.js';
import { AsteriskExchange } from '../calls/stage/real-exchanges.js';
import { Stage } from '../calls/stage/stage.js';
import { missingAsterisk } from '../lab/asterisk.js';
import { describeRequiring } from '../lab/requires.js';
import { toneWav } from '../lab/tones.js';
import { eventually } from './plant.js';

/** One name begins with the other, so that a comparison of prefixes would show. */
const OWNER = 'acme2';
const OTHER = 'acme';
const MESSAGE = '00000000-0000-4000-8000-000000000001';
const SOUND = toneWav(900, 60);
const FILES = [
  `sounds/tenants/${OWNER}/common/private.wav`,
  `data/recordings/tenants/${OWNER}/private.wav`,
  `data/temp/${OWNER}/private.wav`,
  `data/voicemail/${OWNER}/101/${MESSAGE}.wav`,
];

/** Expressions that give "private" to a script of the owner's. */
const READINGS = {
  note: 'ivr.exec("private", "main", "")',
  property: 'ivr.getProperty("private")',
  'user property': 'ivr.getUserProperty("private")',
  pin: 'ivr.checkVoicemailPin("101", "1234") && "private"',
  mailbox: 'ivr.listVoicemails("101")[0].caller',
  queue: 'ivr.countCallsInQueue("private") === 0 && "private"',
  'temp folder': `ivr.getTempDir().endsWith("/${OWNER}") && "private"`,
  'pool of the same name': 'firstCell("db1")',
  'database file by its path': 'firstCell("db2")',
};

const API_READINGS = [
  '/notes/private',
  '/flows/private',
  '/prompts/common%2Fprivate.wav/audio',
  `/voicemails/${MESSAGE}/audio`,
];
const API_LISTS = ['/notes', '/flows', '/prompts', '/voicemails', '/properties', '/queues'];

// Each test also tries as the owner, so that it cannot pass by asking for the wrong thing.
describeRequiring('A tenant, on real Asterisk,', missingAsterisk(), function () {
  this.timeout(90_000);
  const stage = new Stage(new AsteriskExchange());
  let owner: ApiClient;
  let other: ApiClient;

  async function clientOf(tenant: string) {
    const connection = await stage.site.service.store.connect();
    const token = await connection.use(async (session) => {
      const account = await addAccount(
        session,
        { name: tenant, role: 'administrator', tenant },
        '',
      );
      return issue(session, 'token', { account, name: 'tests' });
    });
    return new ApiClient(stage.site.service.web.url, { authorization: `Bearer ${token}` });
  }

  async function callAs(tenant: string) {
    stage.call({ tenant }).speak(1000);
    const { site, number } = stage;
    await eventually('the call to end', () => site.endedCalls(number).length > 0);
    return site.endedCalls(number)[0];
  }

  async function runAs(tenant: string, body: string) {
    const attempt = 'function attempt(f) { try { return f() } catch (e) { return String(e) } }';
    const number = await stage.script(`${attempt} ${body}`, { tenant });
    stage.site.insert('user_properties', {
      tenant: OWNER,
      number,
      name: 'private',
      value: 'private',
    });
    await stage.site.service.store.reload();
    return callAs(tenant);
  }

  before(async () => {
    const { site } = stage;
    const add = (table: string, row: object) => site.insert(table, { tenant: OWNER, ...row });
    for (const file of FILES) site.dropFile(file, SOUND);
    const modules = { end: { type: 'Disconnect' } };
    add('flows', { name: 'private', definition: JSON.stringify({ start: 'end', modules }) });
    add('notes', { name: 'private', source: 'function main() { return "private" }' });
    add('properties', { name: 'private', value: 'private' });
    add('user_properties', { number: '101', name: 'pin', value: '1234' });
    add('queues', { name: 'private' });
    site.service.store.journal.addVoicemail({
      ...{ tenant: OWNER, user: '101', caller: 'private', callId: MESSAGE, properties: {} },
      ...{ file: site.path(FILES[3]), durationMs: 60, createdAt: new Date() },
    });
    await site.service.store.flush();
    site.database.prepare('UPDATE voicemails SET id = ?').run(MESSAGE);
    for (const tenant of [OWNER, OTHER]) {
      add('properties', { tenant, name: 'db1.url', value: 'jdbc:sqlite:own.db' });
      add('properties', { tenant, name: 'db2.url', value: `jdbc:sqlite:../${OWNER}/own.db` });
    }
    [owner, other] = [await clientOf(OWNER), await clientOf(OTHER)];
  });

  it("reads nothing of another's by script", async () => {
    const body = `
      function firstCell(db) {
        var statement = ivr.getDb(db).getConnection().createStatement();
        if (ivr.getTenant() === "${OWNER}") {
          statement.execute("CREATE TABLE IF NOT EXISTS things AS SELECT 'private'");
        }
        var rows = statement.executeQuery("SELECT * FROM things");
        return rows.next() && rows.getString(1);
      }
      ${Object.values(READINGS)
        .map((reading) => `say(attempt(() => ${reading}));`)
        .join('\n')}`;
    const reached = ({ said }) => Object.keys(READINGS).filter((_, at) => said[at] === 'private');
    assert.deepEqual(reached(await runAs(OWNER, body)), Object.keys(READINGS));
    const call = await runAs(OTHER, body);
    assert.deepEqual([call.outcome, reached(call)], ['completed', []]);
  });

  it("plays none of another's sounds, recordings, temporary files or voicemail", async () => {
    const byPath = FILES.map((file) => `(${stage.site.path(file)})`);
    const byName = ['{private}', '(private.wav)', `(../${OWNER}/private.wav)`];
    const byDetour = [`{tenants/${OWNER}/common/private}`, `{../${OWNER}/common/private}`];
    const body = [...byPath, ...byName, ...byDetour]
      .map((playlist) => `attempt(() => ivr.play(${JSON.stringify(playlist)}));`)
      .join('\n');
    const played = ({ events }) => [...new Set(events.flatMap(({ files = [] }) => files))];
    const all = FILES.map((file) => stage.site.path(file));
    assert.deepEqual(played(await runAs(OWNER, body)), all);
    assert.deepEqual(played(await runAs(OTHER, body)), []);
  });

  it("runs neither another's flow nor its extension", async () => {
    await stage.extension({ tenant: OWNER, type: 'flow', flow: 'private' });
    assert.equal((await callAs(OWNER)).outcome, 'completed');
    await stage.extension({ tenant: OWNER, type: 'flow', flow: 'private' });
    assert.equal((await callAs(OTHER)).outcome, 'failed');
    const jump = { type: 'Jump to Flow', properties: { flowname: 'private' } };
    await stage.flow({ jump }, { tenant: OTHER });
    assert.match((await callAs(OTHER)).errors[0], /no flow.*private/);
  });

  it("changes nothing of another's by script", async () => {
    const paths = [...FILES.map((file) => stage.site.path(file)), `../${OWNER}/private.wav`];
    const { said } = await runAs(
      OTHER,
      `${JSON.stringify(paths)}.forEach((path) => say(attempt(() => ivr.record(path, 100, "#"))));
       attempt(() => ivr.recordPrompt("common", "../../${OWNER}/common/private", 100, "#", ""));
       attempt(() => ivr.recordVoicemail("../${OWNER}/101", 100, "#"));
       attempt(() => ivr.markVoicemailHeard("${MESSAGE}"));
       attempt(() => ivr.deleteVoicemail("${MESSAGE}"));`,
    );
    assert.equal(said.filter((answer) => /outside the folders/.test(answer)).length, paths.length);
    for (const file of FILES) assert.deepEqual(readFileSync(stage.site.path(file)), SOUND);
    assert.deepEqual(stage.site.select('SELECT heard_at FROM voicemails'), [{ heard_at: null }]);
  });

  it("reads nothing of another's by API", async () => {
    const [{ id }] = stage.site.select('SELECT id FROM calls WHERE tenant = ?', OWNER);
    for (const path of [...API_READINGS, `/calls/${id}`]) {
      await owner.get(path);
      assert.equal((await other.send('GET', path)).status, 404, path);
      assert.equal((await other.send('GET', `${path}?tenant=${OWNER}`)).status, 403, path);
    }
    for (const path of API_LISTS) {
      assert.match(JSON.stringify(await owner.get(path)), /private/, path);
      assert.doesNotMatch(JSON.stringify(await other.get(path)), /private/, path);
    }
    for (const file of [`../${OWNER}/common/private.wav`, stage.site.path(FILES[1])]) {
      const { status } = await other.send('GET', `/prompts/${encodeURIComponent(file)}/audio`);
      assert.ok(status === 400 || status === 404, `${file} gave ${status}`);
    }
  });

  it("deletes nothing of another's by API", async () => {
    const named = ['notes', 'flows', 'properties', 'queues'].map((kind) => `/${kind}/private`);
    for (const path of [...named, '/prompts/common%2Fprivate.wav', `/voicemails/${MESSAGE}`]) {
      assert.equal((await other.send('DELETE', path)).status, 404, path);
      assert.notEqual((await owner.send('DELETE', path)).status, 404, path);
    }
  });
});
