import assert from 'node:assert/strict';
import { checkSchedules } from '../../src/cli/parts/jobs.js';
import { eventually, until } from '../lab/until.js';
import { webLab } from '../services/web-server.js';
import { ago } from '../store/ago.js';
import { onMariaDb, onSqlite, type Site } from '../store/site.js';
import { useControllers } from './controllers.js';

function useSchedules(site: Site) {
  return {
    ...useControllers(site),
    async add(note: string, body: string, columns = {}) {
      await site.insert('notes', { name: note, source: `function main(ivr, param) { ${body} }` });
      const row = { cron: '* * * * * *', note, function_name: 'main', ...columns };
      await site.insert('schedules', row);
    },
    async result(note: string) {
      const sql = 'SELECT last_status, last_result FROM schedules WHERE note = ?';
      return Object.values((await site.sql(sql, [note]))[0]).join(': ');
    },
  };
}

/** Holds each request until the test lets it go. */
function useGate() {
  const waiting: (() => void)[] = [];
  const { serve } = webLab();
  let url: string;
  beforeEach(async () => {
    ({ url } = await serve((reply) => waiting.push(() => reply.end('through'))));
  });
  const script = () => `
    var http = java.net.http;
    var uri = java.net.URI.create("${url}/");
    return http.HttpClient.newHttpClient()
      .send(http.HttpRequest.newBuilder().uri(uri).build(), http.HttpResponse.BodyHandlers.ofString())
      .body();`;
  return { waiting, script };
}

onSqlite('A schedule', (site) => {
  const { start, settings, add, result } = useSchedules(site);
  const gate = useGate();

  it('runs its note with an ivr that has no call, and follows edits', async () => {
    const { scripts, controller } = await start();
    await site.insert('properties', { name: 'greeting', value: 'hi' });
    await site.insert('notes', {
      name: 'other',
      source: 'function f(ivr, p) { return p + "!"; }',
    });
    await add(
      'job',
      `ivr.setObject("n", 1); ivr.getLogger().info("ran");
       return [ivr.getProperty("greeting"), ivr.exec("other", "f", param), ivr.connected(),
               ivr.playAndInput("{beep}", 1, 60000, "#"), ivr.transfer("201", 60000)];`,
      { parameter: 'a' },
    );
    await eventually(() => result('job'), 'ok: ["hi","a!",false,"",false]');
    await site.sql("UPDATE schedules SET parameter = 'b'");
    await eventually(() => result('job'), 'ok: ["hi","b!",false,"",false]');
    assert.ok(site.logged('info').includes('ran'));
    await eventually(() => scripts.openSandboxes + controller.liveCalls, 0);
  });

  it('that is wrong is reported once, and stops no other', async () => {
    const { store } = await start();
    await add('a', '', { cron: '61 * * * *' });
    await add('b', '', { timezone: 'Mars/Olympus' });
    await add('c', '', { note: 'absent' });
    await add('d', '', { function_name: 'absent' });
    await add('off', 'ivr.getLogger().error("ran");', { enabled: 'no' });
    await add('throws', 'throw new Error("broken");');
    await add('good', 'ivr.getLogger().info("ran");');
    await until(
      'three runs',
      () => site.logged('info').filter((line) => line === 'ran').length > 2,
    );

    const expected = [
      /^schedule 1: its cron line "61 \* \* \* \*" is wrong/,
      /^schedule 2: its timezone "Mars\/Olympus" is unknown/,
      /^schedule 3: there is no note "absent"/,
      /^schedule 4: the note "d" has no function "absent"/,
      /^schedule 6 failed: .*broken/,
    ];
    const logged = site.logged('error').sort();
    assert.equal(logged.length, expected.length, logged.join('\n'));
    logged.forEach((line, index) => assert.match(line, expected[index]));
    const problems = await checkSchedules(store, settings());
    const lines = problems.map(({ place, message }) => `${place}: ${message}`);
    assert.deepEqual(lines, logged.slice(0, 4));
  });

  it('is stopped at its own time limit', async () => {
    await start({ IVRD_LIMIT_SCHEDULE_MS: '300', IVRD_LIMIT_AFTER_HANG_UP_MS: '1' });
    await add('slow', gate.script());
    await until('the limit', async () =>
      /^failed: .*IVRD_LIMIT_SCHEDULE_MS/.test(await result('slow')),
    );
  });
});

onMariaDb('A schedule with two controllers', (site) => {
  const { start, stopAll, add, result } = useSchedules(site);
  const gate = useGate();

  it('runs once each time, never beside itself, and after a dead controller', async () => {
    await Promise.all([start(), start()]);
    await add('slow', gate.script());
    await add('orphan', 'return 1;', { claim: 'dead', claimed_until: ago(0.001) });
    await add('held', 'return 1;', { claim: 'live', claimed_until: ago(-1) });
    const addedAt = Date.now();
    await add('tick', 'ivr.getLogger().info("tick");', { cron: '*/2 * * * * *' });
    const ticks = () => site.logged('info').filter((line) => line === 'tick');
    await until('the slow run', () => gate.waiting.length > 0);
    await until('three runs', () => ticks().length >= 3, 20_000);

    assert.equal(gate.waiting.length, 1);
    assert.equal(await result('slow'), 'running: ');
    await site.sql("UPDATE schedules SET enabled = 0 WHERE note = 'slow'");
    gate.waiting[0]();
    await eventually(() => result('slow'), 'ok: through');
    await stopAll();
    assert.equal(await result('orphan'), 'ok: 1');
    assert.equal(await result('held'), ': ');
    const timesDue = Math.floor(Date.now() / 2000) - Math.floor(addedAt / 2000);
    assert.ok(ticks().length <= timesDue, `${ticks().length} runs, due ${timesDue} times`);
  });
});
