import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { rmSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { eventually, until } from '../lab/until.js';
import { mariaDb, onMariaDb } from '../store/site.js';
import { QueueController, type Ring } from './controller.js';

const HOUR_MS = 3_600_000;
const FLOW = {
  start: 'wait',
  modules: { wait: { type: 'Enqueue', properties: { queue: 'desk' } } },
};

onMariaDb('Two controllers with one queue', (site) => {
  let rings: Ring[];
  let onRing: ((ring: Ring) => void) | undefined;
  let one: QueueController;
  let other: QueueController;
  const rung = () => rings.map(({ agent, caller }) => `${caller}>${agent}`);

  beforeEach('start both, with clocks that are hours apart', async () => {
    rings = [];
    onRing = undefined;
    one = await startController(HOUR_MS);
    other = await startController(-HOUR_MS);
    await site.insert('flows', { name: 'in', definition: JSON.stringify(FLOW) });
    await site.insert('extensions', { number: '1', type: 'flow', flow: 'in' });
    await change("INSERT INTO queues (name, ring_timeout) VALUES ('desk', 60000)");
  });

  async function startController(aheadMs: number) {
    const controller = new QueueController((ring) => {
      rings.push(ring);
      onRing?.(ring);
    }, aheadMs);
    await controller.start(String(site.location.databaseUrl));
    site.afterTest(() => controller.site.remove());
    return controller;
  }

  async function change(sql: string) {
    await site.sql(sql);
    for (const controller of [one, other]) await controller.site.service.store.reload();
  }

  function addAgents(...numbers: string[]) {
    const rows = numbers.map((number) => `('desk', '${number}')`);
    return change(`INSERT INTO queue_agents (queue, number) VALUES ${rows.join()}`);
  }

  /** Further apart than two controllers can disagree about the time. */
  async function arrive(controller: QueueController, caller: string) {
    const leg = controller.call(caller);
    await until(`${caller} to wait`, async () => (await controller.callers()).includes(caller));
    await sleep(250);
    return leg;
  }

  /** The agent of the nth ring answers, and hangs up after the join. */
  async function converse(nth: number) {
    await until(`ring ${nth}`, () => rings.length >= nth, 20_000);
    const { leg } = rings[nth - 1];
    leg.pickUp();
    await until('the join', () => leg.gone.aborted);
    leg.putDown();
  }

  it('serves callers in the order of their arrival at either', async () => {
    await arrive(one, '101');
    await arrive(other, '102');
    await arrive(other, '103');
    await arrive(one, '104');
    await eventually(() => other.callers(), ['101', '102', '103', '104']);
    await addAgents('7001');
    for (const nth of [1, 2, 3, 4]) await converse(nth);
    assert.deepEqual(rung(), ['101>7001', '102>7001', '103>7001', '104>7001']);
  });

  it('connects each of 200 callers once, and rings no agent who is engaged', async () => {
    const engaged = new Set<string>();
    const clashes: string[] = [];
    let ended = 0;
    onRing = async ({ agent, leg }) => {
      if (engaged.has(agent)) clashes.push(agent);
      engaged.add(agent);
      await sleep(rings.length % 10);
      leg.pickUp();
      await until('the join', () => leg.gone.aborted);
      engaged.delete(agent);
      ended++;
      leg.putDown();
    };
    await addAgents(...Array.from({ length: 8 }, (_, index) => `700${index}`));
    const callers = Array.from({ length: 200 }, (_, index) => String(1000 + index));
    for (const [index, caller] of callers.entries()) {
      (index % 2 ? one : other).call(caller);
      await sleep(2);
    }
    await until('all to be served', () => ended >= callers.length, 60_000);
    assert.deepEqual(clashes, []);
    assert.deepEqual(rings.map(({ caller }) => caller).sort(), callers);
    await eventually(() => site.column('SELECT caller FROM queue_callers'), []);
  });

  it('asks nothing while nobody waits, and no more for 500 callers than for one', async () => {
    const server = await mariaDb();
    const statementsInASecond = async () => {
      await server.asRoot('TRUNCATE mysql.general_log');
      await server.asRoot("SET GLOBAL log_output = 'TABLE', GLOBAL general_log = 1");
      const start = performance.now();
      await sleep(1000);
      await server.asRoot('SET GLOBAL general_log = 0');
      const seconds = (performance.now() - start) / 1000;
      const ours = "argument REGEXP 'queue_(callers|claims)|AS now'";
      const rows = await server.asRoot(`SELECT 1 FROM mysql.general_log WHERE ${ours}`);
      return (rows as unknown[]).length / seconds;
    };
    assert.equal(await statementsInASecond(), 0);

    for (let caller = 0; caller < 500; caller++) one.call(String(caller));
    await eventually(() => site.column('SELECT COUNT(*) FROM queue_callers'), [500]);
    // Four rounds of two reads, and now and then the time and the lease.
    const statements = await statementsInASecond();
    assert.ok(statements > 0 && statements <= 15, `${statements} statements a second`);
  });

  it('frees the places and the agent of a controller that is killed', async () => {
    await change('UPDATE queues SET ring_timeout = 3000');
    await addAgents('7001');
    const program = new URL('doomed-controller.ts', import.meta.url);
    const child = fork(program, [String(site.location.databaseUrl)], {
      execArgv: ['--import', 'tsx'],
    });
    let childFolder: string | undefined;
    site.afterTest(() => {
      child.kill('SIGKILL');
      if (childFolder) rmSync(childFolder, { recursive: true, force: true });
    });
    await new Promise((resolve, reject) => {
      child.once('exit', () => reject(new Error('the controller ended by itself')));
      child.on('message', ({ folder, agent }: Record<string, string>) => {
        childFolder ??= folder;
        if (agent) resolve(agent);
      });
    });
    await eventually(() => one.callers(), ['901', '902']);
    child.kill('SIGKILL');

    await arrive(one, '101');
    assert.deepEqual([await one.callers(), rung()], [['901', '902', '101'], []]);
    // Saves waiting for most of their time.
    await site.sql(
      "UPDATE queue_callers SET expires_at = expires_at - INTERVAL 7 SECOND WHERE caller > '900'",
    );
    await site.sql('UPDATE queue_claims SET free_at = free_at - INTERVAL 10 SECOND');
    await converse(1);
    assert.deepEqual(rung(), ['101>7001']);
    await eventually(() => other.callers(), []);
  });

  it('lets go of its callers at a stop, and leaves their agents to talk', async () => {
    await addAgents('7001');
    onRing = ({ leg }) => leg.pickUp();
    const talking = one.call('101');
    await until('the join', () => talking.gone.aborted);
    const waiting = await arrive(one, '100');
    await one.site.stop();
    assert.equal(waiting.gone.reason, 'released');
    assert.deepEqual(await site.column('SELECT caller FROM queue_callers'), []);
    await arrive(other, '102');
    await sleep(500);
    assert.deepEqual(rung(), ['101>7001']);
    const [left] = await site.column(
      'SELECT TIMESTAMPDIFF(SECOND, UTC_TIMESTAMP(), free_at) FROM queue_claims',
    );
    assert.ok(Number(left) > 30 && Number(left) <= 60, `the claim has ${left} s left`);
  });

  it('serves its own callers while the database is away, and keeps all places', async () => {
    await addAgents('7001');
    await arrive(one, '101');
    await arrive(one, '102');
    await arrive(one, '103');
    await until('the first ring', () => rings.length === 1);

    const server = await mariaDb();
    await server.stop('SIGKILL');
    try {
      await until('the outage to show', () => one.logged(/Queues cannot use the database/) > 0);
      await converse(1);
      await until('the second ring', () => rings.length === 2);
      rings[1].leg.pickUp();
      await arrive(one, '104');
      assert.deepEqual(rung(), ['101>7001', '102>7001']);
      assert.deepEqual(await one.callers(), ['103', '104']);
    } finally {
      await server.restart();
    }

    await until('the return', () => one.logged(/Queues use the database again/) > 0);
    await arrive(other, '105');
    await arrive(one, '106');
    await eventually(() => other.callers(), ['103', '104', '105', '106']);
    assert.equal(rings.length, 2);
    rings[1].leg.putDown();
    for (const nth of [3, 4, 5, 6]) await converse(nth);
    assert.deepEqual(rung().slice(2), ['103>7001', '104>7001', '105>7001', '106>7001']);
    assert.equal(one.logged(/^Queues /), 2);
  });
});
