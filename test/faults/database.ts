import assert from 'node:assert/strict';
import { createConnection } from 'mysql2/promise';
import { MariaDb } from '../lab/mariadb.js';
import { eventually, hears, type Plant } from './plant.js';

export function database(plant: Plant) {
  let mariaDb: MariaDb;
  let url: string;

  async function sql(statement: string, values: string[] = []) {
    const connection = await createConnection(url);
    const [rows] = await connection.query(statement, values).finally(() => connection.end());
    return rows as Record<string, unknown>[];
  }

  async function addScript(number: string, body: string) {
    const source = `function main(ivr) { ${body} }`;
    await sql('INSERT INTO notes (name, source) VALUES (?, ?)', [number, source]);
    const columns = 'number, type, note, function_name';
    await sql(`INSERT INTO extensions (${columns}) VALUES (?, 'script', ?, 'main')`, [
      number,
      number,
    ]);
  }

  before(async () => {
    mariaDb = await MariaDb.start();
    url = await mariaDb.createDatabase();
    await plant.site.run(['init'], { IVRD_DATABASE_URL: url });
    const { host, pathname, username, password } = new URL(url);
    await sql(
      "INSERT INTO properties (name, value) VALUES ('db1.url', ?), ('db1.user', ?), ('db1.password', ?)",
      [`jdbc:mysql://${host}${pathname}`, username, password],
    );
    for (const number of ['7300', '7301']) {
      await addScript(number, 'ivr.play("{question}"); ivr.play("{thanks}");');
    }
    await addScript(
      '7302',
      `var connection = ivr.getDb("db1").getConnection();
       connection.setAutoCommit(false);
       connection.createStatement().executeQuery("SELECT COUNT(*) FROM notes");
       ivr.play("{question}");`,
    );
    await plant.serve({ IVRD_DATABASE_URL: url });
  });
  after(() => mariaDb?.dispose());

  /** One call is live when the database goes, and another begins and ends without it. */
  async function callThroughOutage(number: string, begin: () => unknown, end: () => unknown) {
    const earlier = await plant.liveCall(number);
    await begin();
    for (const caller of [earlier, await plant.liveCall(number)]) {
      await caller.press('1');
      await hears(caller, 'thanks');
    }
    await plant.reaches('ivrd_calls_live', 0);
    await plant.reaches('ivrd_database_up', 0);
    const { code, problems } = await plant.readiness();
    assert.deepEqual([code, problems], [200, ['the database is unavailable']]);
    assert.ok((await plant.metric('ivrd_journal_waiting_rows')) > 0);

    await end();
    await plant.reaches('ivrd_journal_waiting_rows', 0);
    await plant.reaches('ivrd_database_up', 1);
    assert.equal(await plant.metric('ivrd_journal_lost_rows_total'), 0);
    const calls = await sql(
      `SELECT outcome, GROUP_CONCAT(type ORDER BY seq) AS trace
       FROM calls JOIN call_events ON calls.id = call_id WHERE extension = ? GROUP BY calls.id`,
      [number],
    );
    const whole = { outcome: 'completed', trace: 'answer,play,keys,play,end' };
    assert.deepEqual(calls, [whole, whole]);
  }

  it('serves calls while it is frozen, and writes their rows when it thaws', () =>
    callThroughOutage(
      '7300',
      () => mariaDb.freeze(),
      () => mariaDb.thaw(),
    ));

  it('serves calls after it is killed, and writes their rows when it returns', () =>
    callThroughOutage(
      '7301',
      () => mariaDb.stop('SIGKILL'),
      () => mariaDb.restart(),
    ));

  it('does not keep a caller, or ivrd, beyond a second signal', async () => {
    const caller = await plant.liveCall('7302');
    mariaDb.freeze();
    await plant.signal();
    plant.server.child.kill('SIGTERM');
    // An orderly stop would give 0, after waiting out each of the database's deadlines.
    assert.deepEqual(await plant.server.exited, [1, null]);
    assert.match(plant.server.output, /ended: failed[^]*stopped before all work was done/);
    await eventually('the caller to be freed', () => caller.ended);
  });
}
