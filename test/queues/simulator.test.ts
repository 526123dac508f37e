import assert from 'node:assert/strict';
import { checkQueues } from '../../src/cli/parts/queues.js';
import { parseSettings } from '../../src/cli/settings.js';
import { checkDefinitions, describeProblem } from '../../src/flows/check/index.js';
import { Prompts } from '../../src/prompts/prompts.js';
import { rehearse } from '../call-tests/rehearse.js';
import { SimulatedExchange } from '../calls/stage/simulated-exchange.js';
import { jumps, module, script } from '../calls/stage/modules.js';
import { Stage } from '../calls/stage/stage.js';
import { Desk, offersIn } from './desk.js';

describe('Queues without a real switch', () => {
  const stage = new Stage(new SimulatedExchange());
  const settings = () => parseSettings({}, stage.site.folder);

  async function rehearsal(dialled: string, answers: string[], keys: string[] = []) {
    const { outcome, events } = await rehearse(stage.site, dialled, { keys, answers });
    const end = events.find(({ type }) => type === 'dequeue');
    return { outcome, offers: offersIn({ events }), end: [end?.result, end?.waitedMs] };
  }

  it('rehearses with the real agents, and writes nothing', async () => {
    const desk = await Desk.open(stage, ['7001', '7002'], { ring_timeout: 15_000 });
    assert.deepEqual(await rehearsal(desk.number, ['7002']), {
      outcome: 'transferred',
      offers: ['7001 missed', '7002 answered'],
      end: ['connected', 15_000],
    });
    assert.deepEqual(stage.site.select('SELECT * FROM queue_claims'), []);
  });

  it('lets no simulated time pass while the waiting flow works and an agent rings', async () => {
    const waiting = {
      ask: module('DTMF Input', { prompt: '{medium}', max_dtmf_length: 1 }, 'go'),
      go: script('$runner.setResult("leave");'),
    };
    const desk = await Desk.open(stage, ['7001'], { ring_timeout: 15_000 }, waiting);
    assert.deepEqual(await rehearsal(desk.number, [], ['1']), {
      outcome: 'completed',
      offers: ['7001 cancelled'],
      end: ['left', 1500],
    });
  });

  it('ends a rehearsal in which nobody answers', async () => {
    const bounded = await Desk.open(stage, ['7001'], { ring_timeout: 10_000, max_wait: 30_500 });
    assert.deepEqual(await rehearsal(bounded.number, []), {
      outcome: 'completed',
      offers: ['7001 missed', '7001 missed', '7001 cancelled'],
      end: ['timeout', 30_500],
    });
    const endless = await Desk.open(stage, []);
    assert.equal((await rehearsal(endless.number, [])).outcome, 'caller-hung-up');
  });

  it('keeps an agent for a conversation that outlasts their claim', async () => {
    const desk = await Desk.open(stage, ['7011'], { wrap_up: 60_000 });
    const first = await desk.call('101');
    await desk.answers('7011', '101');
    await stage.exchange.clock.sleep(300_000);
    const [{ free_at: freeAt }] = stage.site.select('SELECT free_at FROM queue_claims');
    assert.ok(Date.parse(`${freeAt}Z`) > stage.exchange.clock.now());
    await desk.hangUp(first);
    assert.equal((await desk.overview()).agents[0].state, 'wrap-up');
  });

  it('keeps the place of a caller whose agent hangs up before the join', async () => {
    const desk = await Desk.open(stage, ['7021', '7022']);
    const caller = await desk.call();
    const agent = await desk.rings('7021');
    agent.answer();
    agent.hangUp();
    await stage.talk(caller, await desk.answers('7022'));
    await desk.hangUp(caller);
    assert.deepEqual(offersIn(await stage.finished()), ['7021 missed', '7022 answered']);
  });

  it('joins while a prompt of the waiting flow is still being made', async () => {
    const { resolve } = Prompts.prototype;
    let isAsked = false;
    Prompts.prototype.resolve = () => new Promise(() => (isAsked = true));
    try {
      const desk = await Desk.open(
        stage,
        ['7051'],
        {},
        { slow: module('Prompt', { prompt: '{one}' }) },
      );
      const caller = await desk.call();
      await stage.until('the prompt to be asked for', () => isAsked);
      await stage.talk(caller, await desk.answers('7051'));
      await stage.finishedAs('transferred');
      await desk.hangUp(caller);
    } finally {
      Prompts.prototype.resolve = resolve;
    }
  });

  it('lets a transfer ring past the maximum wait, and gives timeout when it fails', async () => {
    const waiting = {
      refused: module('Call Transfer from Queue', { number: '0900123456' }, 'away'),
      away: module('Call Transfer from Queue', { number: '7900', timeout: 90_000 }),
    };
    await Desk.open(stage, [], { max_wait: 60_000 }, waiting);
    stage.call();
    await stage.rings('7900');
    const { path, errors, events } = await stage.finished();
    assert.deepEqual([path[0], path.at(-2)], ['refused=false', 'wait=timeout']);
    assert.match(errors.join(), /transfer\.allow/);
    assert.ok(events.find(({ type }) => type === 'dequeue').waitedMs >= 90_000);
  });

  it('keeps apart the queues and agents of two tenants that use the same names', async () => {
    const desk = await Desk.open(stage, ['7031']);
    const { name } = desk;
    const ours = await desk.call('101');
    await desk.answers('7031', '101');

    stage.site.insert('queues', { tenant: 'acme', name, ring_timeout: 3_000_000 });
    stage.site.insert('queue_agents', { tenant: 'acme', queue: name, number: '7031' });
    await stage.flow({ wait: module('Enqueue', { queue: name }) }, { tenant: 'acme' });
    const theirs = stage.call({ tenant: 'acme', from: '201' });
    await desk.rings('7031', '201');
    const { queues } = stage.site.service;
    assert.deepEqual([await queues.count('acme', name), await queues.count('-', name)], [1, 0]);
    await desk.hangUp(ours, theirs);
  });

  it('reports wrong rows in the check and the log, and serves the caller all the same', async () => {
    stage.site.insert('queue_agents', { queue: 'nowhere', number: '7040' });
    const columns = { waiting_flow: 'absent', max_wait: 'soon', wrap_up: 30 };
    const desk = await Desk.open(stage, ['7 0', '7041'], columns);
    const place = `queue "${desk.name}"`;
    const problems = await checkQueues(stage.site.service.store, settings());
    const found = problems.filter((one) => one.place.includes(place) || /7040/.test(one.place));
    assert.deepEqual(found.map(describeProblem), [
      `error: ${place}, waiting_flow: there is no flow "absent"`,
      `error: ${place}: max_wait is "soon", not a number of milliseconds; the default is used`,
      `warning: ${place}: wrap_up is only 30 milliseconds`,
      'error: agent "7040" of queue "nowhere": there is no queue "nowhere"',
      `error: agent "7 0" of ${place}: it cannot be dialled: a number has only letters, digits and + * # . _ -`,
    ]);
    const isLogged = (one) =>
      stage.site.log.some(({ message }) => message === `${one.place}: ${one.message}`);
    await stage.until('the log, before any call', () => found.every(isLogged));

    const caller = await desk.call();
    await stage.hears(caller, 'hold');
    await desk.answers('7041');
    await desk.hangUp(caller);
  });

  it('finds an Enqueue that names no queue', async () => {
    const { name } = await Desk.open(stage, []);
    const enqueue = (queue: string, to: string) =>
      module('Enqueue', { queue }, undefined, jumps({ timeout: to, left: to }));
    await stage.flow({
      known: enqueue(name.toUpperCase(), 'chosen'),
      chosen: enqueue('[known]', 'unknown'),
      unknown: enqueue('sails', 'known'),
    });
    const { definitions } = stage.site.service.store;
    const flows = definitions.allFlows().slice(-1);
    const problems = await checkDefinitions(definitions, { flows }, settings());
    assert.deepEqual(
      problems.map((one) => [one.module, one.message]),
      [['unknown', 'there is no queue "sails"']],
    );
  });
});
