import assert from 'node:assert/strict';
import { PATIENT } from '../call-tests/lab.js';
import { module, script } from '../calls/stage/modules.js';
import { SimulatedExchange } from '../calls/stage/simulated-exchange.js';
import { Stage } from '../calls/stage/stage.js';
import { MariaDb, missingMariaDb } from '../lab/mariadb.js';
import { missingPostgres, Postgres } from '../lab/postgres.js';
import { describeRequiring } from '../lab/requires.js';

const query = (sql: string, next?: string, more = {}) =>
  module('SQL Query', { db: 'db1', sql }, next, more);

/** `connect` gives the properties of `db1`. */
function databaseCalls(connect: () => Promise<Record<string, string>>) {
  const stage = new Stage(new SimulatedExchange(), PATIENT);

  before(async () => {
    for (const [key, value] of Object.entries(await connect())) {
      stage.site.insert('properties', { name: `db1.${key}`, value });
    }
  });

  async function count(tel: string) {
    await stage.callFlow({ n: query(`SELECT COUNT(*) FROM members WHERE tel = '${tel}'`) });
    return (await stage.finishedAs('completed')).path[0];
  }

  it('binds values in SQL Query, and gives rows changed, the first cell and the columns', async () => {
    await stage.callFlow({
      create: query('CREATE TABLE members (tel VARCHAR(40), member_id VARCHAR(40))', 'v'),
      v: script(`$runner.setResult("x' OR '1'='1");`, 'insert'),
      insert: query("INSERT INTO members VALUES ('5551234', '0123456789'), ([v], 'odd')", 'find'),
      find: query("SELECT member_id, tel AS Phone FROM members WHERE tel = '[v]'", 'none'),
      none: query("SELECT member_id FROM members WHERE tel = '[find]'", 'read'),
      read: script(
        'say($runner.replaceWithPropertiesAndResults("<find.phone>|<none.member_id>"));',
      ),
    });
    const { path, said } = await stage.finishedAs('completed');
    assert.deepEqual(path.slice(2, 5), ['insert=2', 'find=odd', 'none=']);
    assert.deepEqual(said, ["x' OR '1'='1|"]);
  });

  it('lets a note look up its caller through getDb, and close in any order', async () => {
    await stage.script(
      `var pool = ivr.getDb("db1"), link = pool.getConnection(), statement, rows;
       try {
         link.setAutoCommit(true);
         statement = link.createStatement();
         rows = statement.executeQuery("SELECT member_id FROM members WHERE tel='" + ivr.getOtherNumber() + "'");
         var id = rows.next() ? rows.getString(1) : "";
         if (id.length < 10) return ivr.dropCall();
         say(id);
       } finally {
         [statement, rows, link].forEach(function (open) { pool.close(open); });
       }`,
    );
    stage.call();
    assert.deepEqual((await stage.finishedAs('completed')).said, ['0123456789']);
    stage.call({ from: "1'--" });
    assert.deepEqual((await stage.finishedAs('completed', 2)).said, []);
  });

  it('rolls back what a failed script left open, before the fall-back rings', async () => {
    const caller = await stage.callScript(
      `var link = ivr.getDb("db1").getConnection(); link.setAutoCommit(false);
       link.createStatement().executeUpdate("INSERT INTO members VALUES ('lost', '')");
       throw new Error("no");`,
      { fallback: '100' },
    );
    await stage.rings('100');
    assert.equal(stage.site.leftovers().connections, 0);
    caller.hangUp();
    assert.equal((await stage.finished()).outcome, 'failed');
    assert.equal(await count('lost'), 'n=0');
  });

  it('names a typographic quote in a statement that fails', async () => {
    await stage.callFlow({ curly: query("SELECT tel FROM members WHERE tel = ’1'") });
    assert.match((await stage.finished()).errors.join(), /typographic quote, ’/);
  });

  it('saves after a hang-up, and sends a broken statement to onError', async () => {
    const caller = await stage.callFlow({
      ask: module('DTMF Input', { prompt: '{long}' }, 'broken'),
      broken: query('SELECT * FROM nowhere', undefined, { onError: 'save' }),
      save: query("INSERT INTO members VALUES ('saved', '')"),
    });
    await stage.hears(caller, 'long');
    caller.hangUp();
    const { outcome, errors } = await stage.finished();
    assert.equal(outcome, 'caller-hung-up');
    assert.match(errors.join(), /module "broken": .*nowhere/);
    assert.equal(await count('saved'), 'n=1');
  });
}

function onServer(start: () => Promise<MariaDb | Postgres>, scheme: string, options = '') {
  let server: MariaDb | Postgres;
  databaseCalls(async () => {
    server = await start();
    const { host, pathname, username, password } = new URL(await server.createDatabase());
    return { url: `jdbc:${scheme}://${host}${pathname}${options}`, user: username, password };
  });
  after(() => server.dispose());
}

describe('calls that use SQLite', () => {
  databaseCalls(async () => ({ url: 'jdbc:sqlite:members.db' }));
});
describeRequiring('calls that use MariaDB', missingMariaDb(), () => {
  onServer(() => MariaDb.start(), 'mysql', '?useUnicode=true&characterEncoding=UTF-8');
});
describeRequiring('calls that use PostgreSQL', missingPostgres(), () => {
  onServer(() => Postgres.start(), 'postgresql');
});
