import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { checkOutboundCalls } from '../../src/cli/parts/outbound.js';
import type { Service } from '../../src/cli/service.js';
import { realClock } from '../../src/common/clock.js';
import { OutboundTable } from '../../src/jobs/outbound/table.js';
import type { SimulatedLeg } from '../../src/switches/simulator/leg.js';
import { SimulatedDialler } from '../calls/stage/simulated-dialler.js';
import { useControllers } from '../jobs/controllers.js';
import { eventually } from '../lab/until.js';
import { onBothDatabases, type Site } from '../store/site.js';

const HOLDS = { start: 'input', modules: { input: { type: 'DTMF Input' } } };

/** A controller on the site's database, with a simulated switch whose phones only ring. */
async function startController(site: Site, environment: Record<string, string>) {
  const controllers = useControllers(site);
  const all = { IVRD_OUTBOUND_RATE: '100', ...environment };
  const settings = controllers.settings(all);
  const service = await controllers.start(all);

  const rung: { number: string; leg: SimulatedLeg; at: number }[] = [];
  const dialler = new SimulatedDialler({
    clock: realClock,
    ring({ number }, leg) {
      rung.push({ number, leg, at: performance.now() });
      return {};
    },
  });
  service.diallers.push(dialler);
  await site.insert('flows', { name: 'holds', definition: JSON.stringify(HOLDS) });
  await site.insert('extensions', { number: '3000', type: 'flow', flow: 'holds' });
  return { service, settings, dialler, rung, numbers: () => rung.map(({ number }) => number) };
}

onBothDatabases('The table outbound_calls', (site) => {
  let service: Service;
  const start = async (environment = {}) => {
    const controller = await startController(site, environment);
    service = controller.service;
    return controller;
  };
  const add = (number: string, columns: object = {}) =>
    site.insert('outbound_calls', { number, extension: '3000', ...columns });
  const column = (name: string) => site.column(`SELECT ${name} FROM outbound_calls ORDER BY id`);

  it('fails wrong rows with their reasons, and goes on', async () => {
    const { numbers, settings } = await start();
    await add('1', { extension: '9' });
    await add('0015551234567');
    await add('3', { tenant: 'acme' });
    await add('4', { switch: 'asterix' });
    await add('5', { caller_id: 'a,b' });
    await add('6', { ring_timeout: -1 });
    await add('7', { switch: 'Asterisk' });
    await add('8');
    await eventually(() => column('status'), [...Array(6).fill('failed'), 'waiting', 'dialing']);
    await eventually(numbers, ['8']);

    const reasons = [/extension "9"/, /transfer\.allow/, /"acme"/, /asterix/, /caller_id/, /ring_/];
    const problems = await checkOutboundCalls(service.store, settings);
    for (const texts of [
      await column('detail'),
      site.logged('error'),
      problems.map(({ message }) => message),
    ]) {
      reasons.forEach((reason, index) => assert.match(String(texts[index]), reason));
    }
    assert.deepEqual([problems[6].severity, problems[6].place], ['warning', 'outbound call 7']);
  });

  it('keeps to the rate and to the calls at once, answered ones included', async () => {
    const limits = { IVRD_OUTBOUND_RATE: '5', IVRD_OUTBOUND_CALLS: '2' };
    const { rung, numbers, dialler } = await start(limits);
    dialler.connected = false;
    for (const number of '123') await add(number);
    const connectedAt = performance.now();
    dialler.connected = true;
    service.outbound.wake();
    await eventually(numbers, ['1', '2']);
    assert.ok(rung[1].at - connectedAt >= 200);
    rung[0].leg.pickUp();
    await sleep(700);
    assert.deepEqual(numbers(), ['1', '2']);
    rung[0].leg.putDown();
    await eventually(numbers, ['1', '2', '3']);
  });

  it('rings no more phones than the controller has room for', async () => {
    const { rung, numbers } = await start({ IVRD_LIMIT_CALLS: '1' });
    for (const number of '12') await add(number);
    await eventually(numbers, ['1']);
    await sleep(200);
    assert.deepEqual(await column('attempts'), [1, 0]);
    rung[0].leg.putDown(486);
    await eventually(numbers, ['1', '2']);
  });

  it('stops ringing as soon as the controller drains', async () => {
    const { rung, numbers } = await start();
    await add('1');
    await eventually(numbers, ['1']);
    await service.controller.drain(0);
    await eventually(() => column('status'), ['waiting']);
    assert.deepEqual([await column('attempts'), rung[0].leg.gone.aborted], [[0], true]);
  });

  it('waits for not_before, and for a switch', async () => {
    const { numbers, dialler } = await start();
    dialler.connected = false;
    await add('1', { not_before: '2099-01-01' });
    await add('2', { not_before: '2001-01-01' });
    await eventually(() => site.logged('warn'), ['outbound calls wait for a switch']);
    assert.deepEqual(await column('attempts'), [0, 0]);
    dialler.connected = true;
    await eventually(numbers, ['2']);

    const dueAt = Date.now() + 1000;
    const due = new Date(dueAt).toISOString().replace('Z', '');
    await site.sql("UPDATE outbound_calls SET not_before = ? WHERE number = '1'", [due]);
    await eventually(numbers, ['2', '1']);
    assert.ok(Date.now() >= dueAt);
  });

  it('finds due rows by the index', async () => {
    await start();
    await site.sql(
      `INSERT INTO outbound_calls (number, extension, status)
       WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 900)
       SELECT i, '3000', 'answered' FROM n`,
    );
    const connection = await service.store.connect();
    const asked = new Map<string, unknown[]>();
    const logQuery = (sql: string, values: unknown[]) => asked.set(sql, values);
    const table = new OutboundTable(connection);
    await table.abandoned();
    connection.dataSource.logger = { ...connection.dataSource.logger, logQuery };
    await Promise.all([table.due(['asterisk']), table.abandoned(), table.hasWaiting()]);
    assert.ok(asked.size >= 4);
    const explain = site.dialect === 'sqlite' ? 'EXPLAIN QUERY PLAN' : 'EXPLAIN';
    for (const [sql, values] of asked) {
      const plan = JSON.stringify(await site.sql(`${explain} ${sql}`, values ?? []));
      assert.match(plan, /(USING (COVERING )?INDEX |"key":")outbound_calls_due/);
      assert.doesNotMatch(plan, /TEMP B-TREE/);
    }
  });

  if (site.dialect !== 'sqlite') return;

  it('reads times in the forms that SQLite users write', async () => {
    const { numbers } = await start();
    const seconds = Date.UTC(2099, 0, 2, 3, 4) / 1000;
    const forms = ['2099-01-02T03:04:00Z', '2099-01-02T12:04+09:00', ' 2099/01/02 03:04'];
    for (const time of [...forms, seconds, seconds * 1000]) await add('1', { not_before: time });
    assert.deepEqual(await column('not_before'), Array(5).fill('2099-01-02 03:04:00.000'));

    for (const time of ['tomorrow', '12/31/2099', '15:00', 20991231]) {
      await add('2', { not_before: time });
    }
    await add('3', { not_before: '' });
    const statuses = [...Array(5).fill('waiting'), ...Array(4).fill('failed'), 'dialing'];
    await eventually(() => column('status'), statuses);
    await eventually(numbers, ['3']);
  });
});
