import assert from 'node:assert/strict';
import { mkdirSync } from 'node:fs';
import { openSqlite } from '../../../src/common/sqlite.js';
import { addFlow, addScript, assertPasses, PATIENT } from '../../call-tests/lab.js';
import { startSoapServer } from '../../lab/soap-server.js';
import { webLab } from '../../services/web-server.js';
import { WebSite } from '../lab.js';
import { dial, draftOf } from './dialler.js';

const input = (properties = {}) => ({
  type: 'DTMF Input',
  properties: { prompt: '{long}', timeout: '300000', ...properties },
});

describe('a call saved as a test', () => {
  const { serve } = webLab();
  let site: WebSite;
  before(async () => {
    site = await WebSite.open(PATIENT);
    site.dropPrompt('long.wav', 800, 60_000);
    mkdirSync(site.path('data/databases'), { recursive: true });
    const bank = openSqlite(site.path('data/databases/bank.sqlite'));
    bank.exec(`CREATE TABLE accounts (pin TEXT, balance DECIMAL);
      INSERT INTO accounts VALUES ('864213', 120); CREATE TABLE visits (id INTEGER PRIMARY KEY, a)`);
    bank.close();
    site.insert('properties', { name: 'bank.url', value: 'jdbc:sqlite:bank.sqlite' });
  });
  after(() => site.remove());

  /** It must pass as it is. */
  async function saved(call: Awaited<ReturnType<typeof dial>>) {
    const test = await call.save();
    assert.ok(test.passes, `${test.notes}\n${test.yaml}`);
    await assertPasses(site, test.yaml);
    return test;
  }

  it('reads as a person would write it, and names a flow that is live', async () => {
    const modules = {
      ask: { ...input({ retry: '1', prompt_retry: '{two}' }), next: 'ring' },
      ring: { type: 'Call Transfer', properties: { number: '[ask]' } },
    };
    await addFlow(site, 'plain', modules);
    const call = await dial(site.api, draftOf('plain', modules));
    await call.next('sound');
    await call.act('skip');
    await call.next('ask', { wait: 'input' });
    await call.act('skip');
    await call.answerWith('00');
    await call.act('press', { keys: '7#' });
    await call.next('ring');
    await call.act('busy');

    const { yaml, notes } = await saved(call);
    assert.deepEqual(notes, []);
    assert.equal(
      yaml.slice(yaml.indexOf('steps:')),
      `steps:
  - hear: "{long}"
  - stay silent
  - hear: "{two}"
  - press: 007#
  - reach: ask
    result: "007"
  - transfer: "007"
    target: is busy
  - reach: ring
    result: "false"
  - end: completed
`,
    );
  });

  it('holds the answers that the call got, a draft that is not live, and no secret', async () => {
    const web = await serve((response) => {
      response.setHeader('set-cookie', 'session=c00kie');
      response.end('{"tier":"gold","access_token":"t0ken-value"}');
    });
    const soap = await startSoapServer();
    site.insert('properties', { name: 'crm.apikey', value: 'k3y-value' });
    const script = `$runner.setModuleProperty('tier', 'url', '${web.url}/' + ivr.getProperty('crm.apikey'))`;
    const sql = "SELECT balance, pin FROM accounts WHERE pin = '[pin]'";
    const draft = draftOf('bank', {
      pin: { ...input({ secret: 'yes' }), next: 'find' },
      find: { type: 'SQL Query', properties: { db: 'bank', sql }, next: 'key' },
      key: { type: 'Script', properties: { script }, next: 'tier' },
      tier: { type: 'HTTP Request', properties: { result_path: 'tier' }, next: 'echo' },
      echo: {
        type: 'SOAP',
        properties: { wsdl: soap.wsdl, operation: 'Echo', parameters: 'text=[tier][find]' },
      },
    });
    await site.service.store.reload();
    const call = await dial(site.api, draft);
    await call.answerWith('864213#');
    await call.end().finally(() => soap.stop());

    const { yaml, notes } = await saved(call);
    assert.match(yaml, /result: gold120/);
    assert.match(yaml, /^# Delete "drafts".*\ndrafts:\n {2}bank:/m);
    assert.doesNotMatch(yaml, /864213|c00kie|t0ken|k3y/);
    assert.match(notes.join(), /replaced by stand-ins/);
    assert.equal(web.requests.length, 1);
  });

  it('repeats JDBC and its failures without running them again', async () => {
    const number = await addScript(
      site,
      `var c = ivr.getDb("bank").getConnection(), s = c.createStatement();
      c.setAutoCommit(false);
      s.executeUpdate("INSERT INTO visits (a) VALUES ('" + ivr.getRID() + "')", 1);
      var keys = s.getGeneratedKeys();
      var id = keys.next() && keys.getInt(1);
      c.commit();
      try { s.executeQuery("SELECT * FROM missing"); } catch (e) { log.info(e.message); }
      try { ivr.getDb("other").getConnection(); } catch (e) { ivr.play("{number:" + id + "}"); }`,
    );
    const call = await dial(site.api, { call: number });
    assert.equal((await call.next('log')).message, 'bank: no such table: missing');
    const { yaml } = await saved(call);
    assert.match(yaml, /\{number:1\}.*error: "?no such table.*down: the property other.url/s);
    const bank = openSqlite(site.path('data/databases/bank.sqlite'));
    assert.equal(bank.prepare('SELECT * FROM visits').all().length, 1);
    bank.close();
  });

  it('keeps the waits when the call depends on them', async () => {
    const number = await addScript(
      site,
      'ivr.playAndInputEx("", 9, 600000, 600000, "#"); ivr.record("a", 600000, "#"); ivr.play("{one}")',
    );
    const call = await dial(site.api, { call: number });
    await call.next('ask', { wait: 'input' });
    await call.act('press', { keys: '1#' });
    await call.next('ask', { wait: 'recording' });
    await new Promise((resolve) => setTimeout(resolve, 20));
    await call.act('hang-up');
    assert.match((await saved(call)).yaml, /- wait: \d+ms\n {2}- hang up\n {2}- record: a.ul/);
  });

  it('hides a secret that a hang-up cut off', async () => {
    const call = await dial(site.api, draftOf('cut', { pin: input({ secret: 'yes' }) }));
    await call.answerWith('975312');
    await call.act('hang-up');
    assert.doesNotMatch((await saved(call)).yaml, /975312/);
  });

  it('says so when it needs the real secret', async () => {
    const draft = draftOf('vault', {
      pin: { ...input({ secret: 'yes' }), jumps: [{ when: '975312', to: 'open' }] },
      open: { type: 'Disconnect' },
    });
    const call = await dial(site.api, draft);
    await call.answerWith('975312#');
    assert.match((await saved(call)).notes[0], /holds real secret keys/);
  });

  it('says so when the call cannot be repeated', async () => {
    const number = await addScript(site, 'ivr.transfer("x" + Math.random(), 1)');
    const { passes, notes } = await (await dial(site.api, { call: number })).save();
    assert.equal(passes, false);
    assert.match(notes[0], /does not go the same way twice, so the test fails at line \d+/);
  });
});
