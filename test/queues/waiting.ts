import assert from 'node:assert/strict';
import { jumps, module, script } from '../calls/stage/modules.js';
import type { Stage } from '../calls/stage/stage.js';
import { webLab } from '../services/web-server.js';
import { Desk, offersIn } from './desk.js';

const FOR_EVER_MS = 3_000_000;

function menu(targets: Record<string, string>) {
  const properties = { prompt: '{long}', max_dtmf_length: 1, timeout: FOR_EVER_MS };
  return module('DTMF Input', properties, undefined, jumps(targets));
}

/** Key 1 transfers to 7900. Each pass says the caller's number, their position and the count. */
const TRANSFERRING = {
  place: module('Position in Queue', {}, 'tell'),
  tell: script(
    'say([ivr.getOtherNumber(), $runner.getResult("place"), ivr.countCallsInQueue()]);',
    'menu',
  ),
  menu: menu({ 1: 'away', 9: 'leave' }),
  away: module('Call Transfer from Queue', { number: '7900', timeout: FOR_EVER_MS }),
  leave: script('$runner.setResult("leave");'),
};

export function waiting(stage: Stage) {
  const web = webLab();

  it('tells positions, and lets a caller leave by a key', async () => {
    const desk = await Desk.open(stage, ['7101'], {}, TRANSFERRING);
    await desk.pause('7101', '1');
    const first = await desk.call('101');
    await stage.says(['101', '1', 1]);
    const second = await desk.call('102');
    await stage.says(['102', '2', 2]);

    await stage.hears(first, 'long');
    await first.press('9');
    await stage.hears(first, 'three');
    await second.press('5');
    await stage.says(['102', '1', 1]);
    assert.deepEqual((await stage.finishedAs('completed')).path.slice(-2), ['wait=left', 'gone=']);

    await stage.callFlow({
      place: module('Position in Queue', {}, 'tell'),
      tell: script(`say([ivr.countCallsInQueue(), ivr.countCallsInQueue("${desk.name}")]);`),
    });
    const outside = await stage.finishedAs('completed');
    assert.deepEqual([outside.path[0], outside.said], ['place=0', [[0, 1]]]);
    await desk.hangUp(second);
  });

  it('transfers a caller out of the queue, and stops ringing their agent', async () => {
    const desk = await Desk.open(stage, ['7111'], {}, TRANSFERRING);
    const caller = await desk.call();
    const agent = await desk.rings('7111');
    agent.ring();
    await stage.hears(caller, 'long');
    await caller.press('1');
    await stage.talk(caller, await stage.answers('7900'));
    assert.ok(agent.ended);
    const call = await stage.finishedAs('transferred');
    assert.deepEqual(call.path.slice(-2), ['away=true', 'wait=left']);
    await desk.hangUp(caller);
  });

  it('does not offer a caller who is being transferred, and keeps their place', async () => {
    const desk = await Desk.open(stage, [], {}, TRANSFERRING);
    const first = await desk.call('101');
    const second = await desk.call('102');
    const third = await desk.call('103');
    await stage.hears(first, 'long');
    await first.press('1');
    const target = await stage.rings('7900');
    await desk.addAgent('7121');
    await desk.answers('7121', '102');

    stage.site.log.length = 0;
    target.refuse(486);
    await stage.says(['101', '1', 2]);
    second.hangUp();
    await desk.answers('7121', '101');
    await desk.hangUp(third, first);
  });

  it('drops the target when the caller hangs up during a transfer', async () => {
    const desk = await Desk.open(stage, [], {}, TRANSFERRING);
    const caller = await desk.call();
    await stage.hears(caller, 'long');
    await caller.press('1');
    const target = await stage.rings('7900');
    target.ring();
    await desk.hangUp(caller);
    await stage.dropped(target);
    assert.deepEqual((await stage.finished()).path.slice(-2), ['away=false', 'wait=left']);
  });

  it('joins in the middle of a script, which can do nothing more', async () => {
    const body = `try { ivr.playAndInput("{long}", 1, ${FOR_EVER_MS}, ""); }
      finally { say("went on"); ivr.play("{one}"); ivr.dropcall(); }`;
    const desk = await Desk.open(stage, ['7131'], {}, { ask: script(body) });
    const caller = await desk.call();
    const agent = await desk.rings('7131');
    await stage.hears(caller, 'long', 200);
    agent.answer();
    await stage.talk(caller, agent);
    const call = await stage.finishedAs('transferred');
    assert.deepEqual([call.path, call.said], [['wait=connected'], []]);
    assert.deepEqual(
      stage.heard(caller).filter((name) => name !== 'speech'),
      ['long', 'target'],
    );
    await desk.hangUp(caller);
  });

  it('joins in the middle of a recording, and keeps it', async () => {
    const body = 'ivr.record("waiting.wav", 600000, "#");';
    const desk = await Desk.open(stage, [], {}, { take: script(body) });
    const caller = await desk.call();
    await stage.records(500);
    await desk.addAgent('7161');
    await stage.talk(caller, await desk.answers('7161'));
    const { events } = await stage.finishedAs('transferred');
    assert.match(events.find(({ type }) => type === 'record').file, /waiting\.wav$/);
    await desk.hangUp(caller);
  });

  it('joins in the middle of a request that is never answered', async () => {
    const server = await web.serve(() => undefined);
    const flow = {
      ask: module('HTTP Request', { url: server.url, timeout: FOR_EVER_MS }, 'end'),
      end: module('Disconnect'),
    };
    const desk = await Desk.open(stage, ['7141'], {}, flow);
    const caller = await desk.call();
    await stage.until('the request', () => server.requests.length > 0);
    await stage.talk(caller, await desk.answers('7141'));
    await stage.until('the request to be dropped', () => server.requests[0].closed);
    assert.deepEqual((await stage.finishedAs('transferred')).path, ['wait=connected']);
    await desk.hangUp(caller);
  });

  it('plays hold music when the waiting flow fails, and keeps the place', async () => {
    const desk = await Desk.open(stage, ['7151'], {}, { again: module('Enqueue', { queue: 'x' }) });
    const caller = await desk.call();
    await stage.hears(caller, 'hold');
    await desk.answers('7151');
    await desk.hangUp(caller);
    const call = await stage.finished();
    assert.deepEqual([call.outcome, offersIn(call)], ['transferred', ['7151 answered']]);
    assert.match(call.errors.join(), /waiting flow of queue .* failed.* already in queue/);
  });

  it('plays hold music between the passes of a flow that never waits', async () => {
    const desk = await Desk.open(stage, [], {}, { place: module('Position in Queue') });
    const caller = await desk.call();
    await stage.hears(caller, 'hold', 300);
    await desk.hangUp(caller);
    const { path } = await stage.finishedAs('caller-hung-up');
    assert.deepEqual([path[0], path.at(-1)], ['place=1', 'wait=left']);
  });
}
