import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Phone } from '../../lab/phone.js';
import { until } from '../../lab/until.js';
import { DEAD_MAN_MS, dropped, hears, logs, talk, TONES, type Office } from '../office.js';

const PAST_THE_TIMER_MS = DEAD_MAN_MS + 1500;

/** A controller that is killed or frozen, with a caller at each stage of a call. */
export function deadController(office: Office) {
  const { pbx } = office;
  const setTimer = (ms: number) => pbx.setGlobal('ivrd_dead_man', String(ms / 1000));
  before(() => setTimer(DEAD_MAN_MS));
  after(() => setTimer(30_000));

  async function busyController() {
    const numbers = {
      listening: office.script(`ivr.play("{long}");`),
      typing: office.script(`ivr.playAndInput("{short}", 4, 60000, "#");`),
      recording: office.script(`ivr.record("message.wav", 60000, "#");`),
      ringing: office.script(`ivr.transfer("201", 60000);`),
      ringingWithEarlyMedia: office.script(`ivr.transfer("202", 60000, 2);`),
      held: office.script(`ivr.transfer("203", 60000); ivr.play("{long}");`),
      joined: office.script(`ivr.transfer("204", 60000);`),
      redirected: office.script(`ivr.play("{long}");`),
      impatient: office.script(`ivr.play("{long}"); ivr.playAndInput("{short}", 4, 1500, "#");`),
    };
    const server = await office.serve();
    const call = (name: keyof typeof numbers) => office.call(numbers[name]);
    const inIvr = {
      listening: call('listening'),
      typing: call('typing'),
      recording: call('recording'),
      ringing: call('ringing'),
      ringingWithEarlyMedia: call('ringingWithEarlyMedia'),
      held: call('held'),
    };
    const joined = call('joined');
    inIvr.recording.speak(TONES.caller);
    const targets = [
      await office.rings('201', inIvr.ringing),
      await office.rings('202', inIvr.ringingWithEarlyMedia),
    ];
    for (const target of targets) target.ring();
    targets.push(await office.answers('203', inIvr.held));
    await hears(targets[2], TONES.long);
    const conversations: [Phone, Phone][] = [[joined, await office.answers('204', joined)]];
    await logs(server, 'ended: transferred');
    return { server, call, inIvr, targets, conversations };
  }

  async function reachOperator(callers: ReturnType<Office['call']>[], withinMs?: number) {
    const reach = async (caller: (typeof callers)[0]): Promise<[Phone, Phone]> => [
      caller,
      await office.reachesOperator(caller, withinMs),
    ];
    return Promise.all(callers.map(reach));
  }

  /** Without ivrd, Asterisk lets the first of them ring out. */
  async function targetsAreDropped([ringing, ...others]: Phone[]) {
    if (pbx.name === 'Asterisk') ringing.hangUp();
    await Promise.all([ringing, ...others].map(dropped));
  }

  async function allTalk(conversations: [Phone, Phone][]) {
    await Promise.all(conversations.map((pair) => talk(...pair)));
    for (const pair of conversations) for (const phone of pair) phone.hangUp();
    await until('no channel to be left', async () => (await pbx.switch.channelCount()) === 0);
  }

  it('cuts nobody while it lives, and strands nobody after kill -9', async () => {
    const { server, call, inIvr, targets, conversations } = await busyController();
    const redirected = call('redirected');
    await hears(redirected, TONES.long);
    // Until the first renewal, FreeSWITCH's timer is too long to matter here.
    await sleep(pbx.name === 'FreeSWITCH' ? DEAD_MAN_MS / 2 : 0);
    await pbx.redirect(redirected.callerId, '205');
    conversations.push([redirected, await office.answers('205', redirected)]);

    await sleep(PAST_THE_TIMER_MS);
    const cut = Object.entries(inIvr).filter(([, caller]) => caller.ended);
    assert.deepEqual([cut, targets.filter(({ ended }) => ended)], [[], []]);
    assert.equal(office.callees.calls.length, 5, 'somebody was sent to the operator');
    await hears(inIvr.listening, TONES.long);

    server.child.kill('SIGKILL');
    await server.exited;
    // Sooner than its timer could fire.
    const atOnceMs = pbx.name === 'FreeSWITCH' ? DEAD_MAN_MS / 2 : undefined;
    conversations.push(...(await reachOperator([call('listening')])));
    const timerHasPassed = sleep(PAST_THE_TIMER_MS);
    conversations.push(...(await reachOperator(Object.values(inIvr), atOnceMs)));
    await Promise.all([targetsAreDropped(targets), timerHasPassed]);
    await allTalk(conversations);
  });

  it('strands nobody while it is frozen, and leaves them alone when it wakes', async () => {
    const { server, call, inIvr, targets, conversations } = await busyController();
    const impatient = call('impatient');
    await hears(impatient, TONES.long);
    await sleep(pbx.name === 'FreeSWITCH' ? DEAD_MAN_MS / 2 : 0);
    // This script's timer runs out during the freeze, and it would then hang up.
    await impatient.press('1');
    await sleep(200);

    server.child.kill('SIGSTOP');
    const callers = [...Object.values(inIvr), impatient];
    // FreeSWITCH gives a new call up after 25 seconds of its own.
    if (pbx.name === 'Asterisk') callers.push(call('listening'));
    conversations.push(...(await reachOperator(callers)));
    await targetsAreDropped(targets);

    server.child.kill('SIGCONT');
    await logs(server, ' ended: ', callers.length + 1);
    assert.match(
      server.output,
      /stood still for longer than ivrd_dead_man \(5 s\) call=[\da-f-]{36}/,
    );
    const next = call('listening');
    await hears(next, TONES.long);
    next.hangUp();
    await allTalk(conversations);
  });
}
