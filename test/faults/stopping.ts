import assert from 'node:assert/strict';
import { eventually, hears, type Plant } from './plant.js';

export function stopping(plant: Plant) {
  const errorsOf = (number: string) =>
    plant.site
      .sql(
        `SELECT data FROM call_events JOIN calls ON calls.id = call_id
         WHERE extension = ? AND type = 'error' ORDER BY seq`,
        number,
      )
      .map(({ data }) => JSON.parse(data).message);

  before(() => {
    const { site } = plant;
    site.sql("INSERT INTO properties (name, value) VALUES ('db1.url', 'jdbc:sqlite::memory:')");
    site.addScript('7100', 'ivr.play("{question}"); ivr.play("{thanks}");');
    site.addScript('7101', 'ivr.play("{question}");');
    site.addScript('7102', 'ivr.getLogger().info("spinning"); for (;;);');
    site.addScript(
      '7103',
      `var statement = ivr.getDb("db1").getConnection().createStatement();
       ivr.getLogger().info("querying");
       statement.executeQuery(
         "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i FROM n) SELECT COUNT(*) FROM n");`,
    );
  });

  it('turns new calls away, lets a live one finish, and says so at /readyz', async () => {
    await plant.serve();
    const caller = await plant.liveCall('7100');
    const ready = { code: 200, status: 'ready', liveCalls: 1, problems: [] };
    assert.deepEqual(await plant.readiness(), ready);

    await plant.signal();
    assert.deepEqual(await plant.readiness(), { ...ready, code: 503, status: 'stopping' });
    const late = plant.call('7100');
    await eventually('the late call to end', () => late.ended);
    assert.equal(late.responses.at(-1)?.status, 503);

    await caller.press('1');
    await hears(caller, 'thanks');
    assert.deepEqual(await plant.server.exited, [0, null]);
    const ends = plant.site.sql(
      `SELECT data FROM call_events JOIN calls ON calls.id = call_id
       WHERE extension = '7100' AND type = 'end' AND outcome = 'completed'`,
    );
    assert.deepEqual(ends, [{ data: '{"outcome":"completed"}' }]);
  });

  it('gives a caller back to the dialplan at the deadline', async () => {
    await plant.serve({ IVRD_LIMIT_DRAIN_MS: '300' });
    const caller = await plant.liveCall('7101');
    plant.server.child.kill('SIGTERM');
    await eventually('the caller to be freed', () => caller.ended);
    assert.deepEqual(await plant.server.exited, [0, null]);
    assert.match(errorsOf('7101')[0], /ivrd is stopping/);
  });

  it('frees the callers of an endless script and an endless query at a second signal', async () => {
    const forEver = '600000';
    await plant.serve({ IVRD_LIMIT_SCRIPT_BUSY_MS: forEver, IVRD_LIMIT_REQUEST_MS: forEver });
    const callers = [plant.call('7102'), plant.call('7103')];
    const logged = (word: string) => plant.server.output.includes(word);
    await eventually('both to be stuck', () => logged('spinning') && logged('querying'));
    await plant.signal();

    plant.server.child.kill('SIGTERM');
    await plant.server.exited;
    await eventually('the callers to be freed', () => callers.every(({ ended }) => ended));
    for (const number of ['7102', '7103']) assert.match(errorsOf(number)[0], /ivrd is stopping/);
  });
}
