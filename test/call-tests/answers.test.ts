import assert from 'node:assert/strict';
import { bankWsdl } from '../lab/soap-server.js';
import { webLab } from '../services/web-server.js';
import { addFlow, addScript, assertFails, assertPasses, runningSite } from './lab.js';

describe("a call test's answers", () => {
  const site = runningSite();
  const { serve } = webLab();
  let flows = 0;

  /** A test of one module, which must give `result`. */
  async function oneModule(type: string, properties: object, result: string) {
    const name = `flow${++flows}`;
    await addFlow(site, name, { it: { type, properties } });
    const step = result.startsWith('error:') ? result : `reach: it\n    result: ${result}`;
    return `flow: ${name}\nsteps:\n  - ${step}\n`;
  }

  it('answer the SQL module by its statement and values, with no database', async () => {
    await addFlow(site, 'balance', {
      pin: { type: 'DTMF Input', next: 'find' },
      find: {
        type: 'SQL Query',
        properties: { db: 'bank', sql: "SELECT balance, name FROM accounts WHERE pin='[pin]'" },
        next: 'say',
      },
      say: { type: 'Prompt', properties: { prompt: '{number:<find.balance>}' } },
    });
    const test = (pin: string) => `flow: balance
steps:
  - press: ${pin}#
  - hear: {number:120}
sql:
  - query: from accounts where pin = ?
    values: [0042]
    rows: [{ balance: 120, name: Ann }]`;
    await assertPasses(site, test('0042'));
    await assertFails(site, test('42'), /nothing under "sql:" answers .* bank: SELECT .*\["42"\]/);
  });

  it('answer JDBC in order, with types, ids, errors and transactions', async () => {
    const number = await addScript(
      site,
      `var c = ivr.getDb("db").getConnection(), s = c.createStatement();
      c.setAutoCommit(false);
      for (var i = 0; i < 3; i++) {
        var r = s.executeQuery("SELECT n, code FROM t");
        log.info(r.next() ? typeof r.getObject("n") + r.getObject(2) : "none");
      }
      var p = c.prepareStatement("INSERT INTO t VALUES (?)", 1);
      p.setInt(1, 5);
      var changed = p.executeUpdate(), keys = p.getGeneratedKeys();
      keys.next();
      log.info(changed + " as " + keys.getInt(1));
      c.commit();
      try { s.executeUpdate("DELETE FROM t"); } catch (e) { log.info(e.message); }`,
    );
    await assertPasses(
      site,
      `call: ${number}
steps: [log: number007, log: none, log: none, log: 1 as 17, log: "db: locked"]
sql:
  - { query: SELECT n, rows: [{ n: 1, code: 007 }] }
  - { query: SELECT n, rows: [] }
  - { query: INSERT INTO t, values: [5], ids: [17] }
  - { query: COMMIT }
  - { query: DELETE, error: locked }`,
    );
  });

  it('reach a database only when asked to, even if the script hides the failure', async () => {
    site.insert('properties', { name: 'live.url', value: 'jdbc:sqlite:live.sqlite' });
    const number = await addScript(
      site,
      `try {
        ivr.getDb("live").getConnection().createStatement().execute("CREATE TABLE made (a)");
        log.info("created");
      } catch (e) { log.info(e.message); }`,
    );
    const test = (log: string) => `call: ${number}\nsteps: [log: ${log}]\n`;
    await assertFails(site, test('no answer'), /nothing under "sql:" answers .*CREATE TABLE made/);
    await assertPasses(site, `${test('no route')}sql: [down: no route]`);
    await assertPasses(site, `${test('created')}sql: [{ db: live, real: true }]`);
    await assertPasses(site, `${test('already exists')}sql: [real: true]`);
  });

  it('fail a test whose request never came', async () => {
    const number = await addScript(site, 'log.info("hi")');
    const yaml = `call: ${number}\nsteps: [log: hi]\nsql:\n  - query: INSERT`;
    await assertFails(site, yaml, /t.yaml:4: the call made no request that this answers/);
  });

  it('answer HTTP, and reach the server only when asked to', async () => {
    const server = await serve((response) => response.end('{"tier":"live"}'));
    const request = { url: `${server.url}/tier?of=1`, body: '{"id":7}', result_path: 'tier' };
    const expecting = (result: string) => oneModule('HTTP Request', request, result);
    const gold = await expecting('gold');

    await assertPasses(
      site,
      `${gold}http: [{ url: /tier, sends: '"id": 7', reply: { tier: gold } }]`,
    );
    await assertFails(site, gold, /nothing under "http:" answers POST http:.*\/tier\?of=1/);
    await assertFails(site, `${gold}http: [{ method: get, reply: a }]`, /nothing under "http:"/);
    await assertFails(site, `${gold}http: [{ sends: '8', reply: a }]`, /nothing under "http:"/);
    await assertPasses(site, `${await expecting('error: status is 503')}http: [status: 503]`);
    await assertPasses(site, `${await expecting('error: timed out')}http: [error: timeout]`);
    assert.equal(server.requests.length, 0);
    await assertPasses(site, `${await expecting('live')}http: [{ url: /tier, real: true }]`);
    assert.equal(server.requests.length, 1);
  });

  it('answer SOAP with a result or a fault, and its WSDL from a file', async () => {
    const { url, requests } = await serve((response) => response.end());
    site.dropFile('bank.wsdl', bankWsdl(`${url}/bank`, '1.1'));
    const request = {
      wsdl: `${url}/bank?wsdl`,
      operation: 'GetAccount',
      parameters: 'customer.id=7',
      result_path: 'account.balance',
    };
    const wsdl = 'http: [{ url: "?wsdl", file: bank.wsdl }]\n';
    const expecting = async (result: string) => (await oneModule('SOAP', request, result)) + wsdl;
    const rich = await expecting('12.50');

    const answer = 'result: { account: { balance: 12.50 } }';
    await assertPasses(site, `${rich}soap: [{ operation: GetAccount, ${answer} }]`);
    await assertFails(
      site,
      `${rich}soap: [{ operation: Echo, ${answer} }]`,
      /"soap:" answers GetAcc/,
    );
    await assertPasses(
      site,
      `${await expecting('error: No <such> one')}soap: [fault: No <such> one]`,
    );
    assert.equal(requests.length, 0);
  });
});
