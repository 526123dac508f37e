import assert from 'node:assert/strict';
import { module } from '../calls/stage/modules.js';
import { SimulatedExchange } from '../calls/stage/simulated-exchange.js';
import type { Stage } from '../calls/stage/stage.js';
import { Desk, offersIn } from './desk.js';

export function offering(stage: Stage) {
  it('serves three callers with two agents in order, and rings none who is talking', async () => {
    const desk = await Desk.open(stage, ['7001', '7002']);
    const first = await desk.call('101');
    const agent1 = await desk.rings('7001', '101');
    const second = await desk.call('102');
    const agent2 = await desk.rings('7002', '102');
    const third = await desk.call('103');
    await stage.hears(first, 'hold', 200);

    agent1.answer();
    agent2.answer();
    await stage.talk(first, agent1);
    await stage.talk(second, agent2);
    await desk.nobodyRingsFor(600);
    assert.equal(stage.site.service.controller.liveCalls, 1);

    second.hangUp();
    await stage.talk(third, await desk.answers('7002', '103'));
    await desk.hangUp(agent1, third);
    const call = await stage.finishedAs('transferred', 3);
    assert.deepEqual(call.path, ['wait=connected']);
    assert.deepEqual(
      call.events.map(({ type }) => type),
      ['answer', 'enqueue', 'play', 'offer', 'dequeue', 'module', 'end'],
    );
  });

  it('waits for the wrap-up, in every queue of the agent', async () => {
    const other = await Desk.open(stage, ['7011']);
    const desk = await Desk.open(stage, ['7011'], { wrap_up: 1500 });
    await desk.call('101');
    const agent = await desk.answers('7011', '101');
    const next = await other.call('102');
    await other.nobodyRingsFor(1600);

    const { exchange } = stage;
    const clock = exchange instanceof SimulatedExchange ? exchange.clock : Date;
    const hungUpAt = clock.now();
    agent.hangUp();
    await other.rings('7011', '102');
    assert.ok(clock.now() - hungUpAt >= 1500);
    await other.hangUp(next);
  });

  it('keeps the place of a caller whose agents are busy or do not answer', async () => {
    const desk = await Desk.open(stage, [], { ring_timeout: 2500 });
    const first = await desk.call('101');
    const second = await desk.call('102');
    await desk.addAgent('7021');
    const absent = await desk.rings('7021', '101');
    absent.ring();
    await stage.dropped(absent);
    await desk.agentIs('7021', 'missed');
    await desk.nobodyRingsFor(300);
    await desk.pause('7021', 'yes');

    await desk.addAgent('7022');
    (await desk.rings('7022', '101')).refuse(486);
    await desk.agentIs('7022', 'missed');
    await desk.pause('7022', '1');
    await desk.addAgent('7023');
    await desk.answers('7023', '101');
    await desk.hangUp(second, first);
    await stage.finished(2);
    assert.deepEqual(offersIn(await stage.finishedAs('transferred')), [
      '7021 missed',
      '7022 missed',
      '7023 answered',
    ]);
  });

  it('stops ringing for a caller who hangs up, and offers the next', async () => {
    const desk = await Desk.open(stage, ['7031']);
    const first = await desk.call('101');
    const agent = await desk.rings('7031', '101');
    agent.ring();
    const second = await desk.call('102');
    first.hangUp();
    await stage.dropped(agent);
    await desk.answers('7031', '102');
    await desk.hangUp(second);
    await stage.finished(2);
    const call = await stage.finishedAs('caller-hung-up');
    assert.deepEqual([call.path, offersIn(call)], [['wait=left'], ['7031 cancelled']]);
  });

  it('rings no paused agent, and then the one who has been free longest', async () => {
    const desk = await Desk.open(stage, ['7041', '7042']);
    await desk.pause('7041', '1');
    for (const agent of ['7042', '7041', '7042']) {
      const caller = await desk.call();
      await desk.answers(agent);
      await desk.hangUp(caller);
      await desk.pause('7041', '0');
    }
  });

  it('gives timeout after the maximum wait, and stops the ringing', async () => {
    const desk = await Desk.open(stage, ['7051'], { max_wait: 1200 });
    const caller = stage.call();
    const agent = await desk.rings('7051');
    agent.ring();
    await stage.dropped(agent);
    await stage.hears(caller, 'two');
    assert.deepEqual((await stage.finishedAs('completed')).path, ['wait=timeout', 'late=']);
  });

  it("fails for a queue that is another tenant's, and rings nobody", async () => {
    stage.site.insert('queues', { tenant: 'acme', name: 'theirs' });
    stage.site.insert('queue_agents', { tenant: 'acme', queue: 'theirs', number: '7061' });
    const caller = await stage.callFlow({ wait: module('Enqueue', { queue: 'theirs' }) });
    await stage.hears(caller, 'apology');
    assert.match((await stage.finished()).errors[0], /there is no queue "theirs"/);
  });
}
