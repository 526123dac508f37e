import assert from 'node:assert/strict';
import { eventually, type Plant } from './plant.js';

const LAG = 'nodejs_eventloop_lag_max_seconds';

export function monitoring(plant: Plant) {
  before(async () => {
    const { site } = plant;
    site.addScript(
      '7200',
      `ivr.getLogger().info('first "line"\\nsecond');
       throw new Error("pressed-" + ivr.play("{question}") + " (IVRD_LIMIT_INVENTED)");`,
    );
    site.addScript('7201', 'for (var list = []; ; ) list.push("x".repeat(1e6));');
    const modules = { wait: { type: 'Enqueue', properties: { queue: 'sales' } } };
    const definition = JSON.stringify({ start: 'wait', modules });
    site.sql("INSERT INTO queues (name) VALUES ('sales')");
    site.sql("INSERT INTO flows (name, definition) VALUES ('wait', ?)", definition);
    site.sql("INSERT INTO extensions (number, type, flow) VALUES ('7202', 'flow', 'wait')");
    await plant.serve({ IVRD_LOG_FORMAT: 'json', IVRD_LIMIT_CALLS: '1' });
  });

  it('counts a call, with none of its text, and is unready while it is full', async () => {
    const caller = await plant.liveCall('7200');
    assert.equal(await plant.metric('ivrd_calls_live'), 1);
    assert.equal(await plant.metric('ivrd_sandboxes'), 1);
    const full = { code: 503, status: 'full', liveCalls: 1, problems: [] };
    assert.deepEqual(await plant.readiness(), full);
    plant.call('7200');
    await plant.reaches('ivrd_calls_turned_away_total', 1);

    await caller.press('7');
    await plant.reaches('ivrd_call_errors_total{limit="none"}', 1);
    caller.hangUp();
    await plant.reaches(`ivrd_calls_total{switch="${plant.kind}",outcome="failed"}`, 2);
    assert.equal(await plant.metric('ivrd_call_duration_seconds_count'), 2);
    assert.equal(await plant.metric('ivrd_sandboxes'), 0);
    assert.equal(await plant.metric('ivrd_ready'), 1);
    assert.ok((await plant.metric(LAG)) >= 0);

    const response = await plant.get('/metrics');
    assert.match(response.headers.get('content-type'), /^text\/plain; version=0\.0\.4/);
    const labels = (await response.text()).match(/^ivrd_\w+\{.*\}/gm).join('\n');
    assert.doesNotMatch(labels, /pressed|INVENTED|5551234|"7200"/);
  });

  it("logs only JSON, with the call's id on each of a call's lines", async () => {
    const rows = () =>
      plant.site.sql("SELECT * FROM calls WHERE extension = '7200' ORDER BY started_at");
    await eventually('the rows', () => rows().length === 2);
    const [{ id, switch_call_id }] = rows();
    const lines = plant.server.output
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    assert.ok(lines.every(({ time, level }) => Date.parse(time) > 0 && level));

    const [logged, thrown, ended, ...rest] = lines.filter(({ call }) => call === id);
    assert.equal(logged.message, 'first "line"\nsecond');
    assert.match(thrown.message, /pressed-7/);
    assert.equal(ended.switchCallId, switch_call_id);
    assert.deepEqual(rest, []);
  });

  it('names the limit that a script passed', async () => {
    const caller = plant.call('7201');
    await plant.reaches('ivrd_call_errors_total{limit="IVRD_LIMIT_SCRIPT_MEMORY_BYTES"}', 1);
    caller.hangUp();
    await plant.reaches('ivrd_calls_live', 0);
  });

  it('counts the callers in queues, and their waits', async () => {
    const caller = plant.call('7202');
    await plant.reaches('ivrd_queue_callers', 1);
    caller.hangUp();
    await plant.reaches('ivrd_queue_wait_seconds_count{result="left"}', 1);
    assert.equal(await plant.metric('ivrd_queue_callers'), 0);
    await plant.reaches('ivrd_calls_live', 0);
  });

  it('reports a switch that is away, and stays ready', async () => {
    const { host } = new URL(plant.settings.IVRD_ARI_URL ?? plant.settings.IVRD_ESL_URL);
    const connected = `ivrd_switch_connected{switch="${plant.kind}",address="${host}"}`;
    assert.equal(await plant.metric(connected), 1);
    await plant.switch.stop();
    await plant.reaches(connected, 0);
    const { code, problems } = await plant.readiness();
    assert.deepEqual([code, problems], [200, [`no connection to ${plant.kind} at ${host}`]]);
  });
}
