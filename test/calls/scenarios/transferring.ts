import assert from 'node:assert/strict';
import { VOICES } from '../stage/site.js';
import type { Stage } from '../stage/stage.js';

export function transferring(stage: Stage) {
  it('talks to the target while the caller holds, then joins them at dropcall', async () => {
    const caller = await stage.callScript(
      `say(ivr.transfer("201", 8000)); say(ivr.connected());
       say(ivr.playAndInput("{long}", 1, 5000, "#")); ivr.dropcall(); say(ivr.connected());`,
    );
    const target = await stage.rings('201');
    assert.equal(target.from, '5551234');
    target.ring();
    await stage.hears(caller, 'ringback');
    target.answer();
    await stage.hears(target, 'long');
    await stage.hears(caller, 'hold');
    await caller.press('9');
    await target.press('1');

    const call = await stage.finishedAs('transferred');
    assert.deepEqual(call.said, [true, true, '1', false]);
    assert.deepEqual(
      call.events.find(({ type }) => type === 'transfer'),
      { type: 'transfer', number: '201', connected: true },
    );
    await stage.talk(caller, target);
    assert.deepEqual(stage.heard(caller), ['ringback', 'hold', 'target']);
    assert.deepEqual(stage.heard(target), ['long', 'caller']);
    target.hangUp();
    await stage.dropped(caller);
  });

  it('joins them at the end of the script, answering the caller only then', async () => {
    const caller = await stage.callScript(`ivr.transfer(201, "8000");`, { auto_answer: 0 });
    const target = await stage.rings('201');
    await stage.hears(caller, 'ringback');
    assert.ok(!caller.answered);
    target.answer();
    await stage.finishedAs('transferred');
    await stage.talk(caller, target);
    assert.ok(caller.answered);

    // FreeSWITCH takes its loopback channels out of the call after two seconds.
    await stage.hears(caller, 'target', 3000);
    caller.hangUp();
    await stage.dropped(target);
  });

  it('records the target, and returns to the caller at cancelTransfer', async () => {
    const caller = await stage.callScript(
      `ivr.transfer("201", 8000); ivr.record("reply.wav", 800, "#"); ivr.cancelTransfer();
       say(ivr.connected()); ivr.cancelTransfer(); ivr.play("(reply.wav){two}");`,
    );
    const target = await stage.answers('201');
    target.speak(VOICES.announcement);
    await stage.dropped(target);
    await stage.dropped(caller);
    assert.deepEqual(stage.heard(caller).slice(-2), ['announcement', 'two']);
    assert.deepEqual((await stage.finishedAs('completed')).said, [true]);
  });

  it('gives false for busy, declined and unknown numbers, and can then succeed', async () => {
    const caller = await stage.callScript(`for (var n = 201; !ivr.transfer(n, 8000); n++) say(n);`);
    (await stage.rings('201')).refuse(486);
    (await stage.rings('202')).refuse(603);
    (await stage.rings('203')).refuse(404);
    const target = await stage.answers('204');
    assert.deepEqual((await stage.finishedAs('transferred')).said, [201, 202, 203]);
    await stage.talk(caller, target);
    caller.hangUp();
  });

  it('stops ringing at the timeout, and does not take early media for an answer', async () => {
    const caller = await stage.callScript(
      `var start = Date.now();
       say([ivr.transfer("201", 2000), Date.now() - start >= 1990]);
       ivr.play("{one}");`,
    );
    const target = await stage.rings('201');
    target.sendEarlyMedia();
    target.speak(VOICES.announcement);
    await stage.dropped(target);
    await stage.dropped(caller);
    assert.deepEqual(stage.heard(caller), ['ringback', 'one']);
    assert.deepEqual((await stage.finishedAs('completed')).said, [[false, true]]);
  });

  it('dials only what transfer.allow permits', async () => {
    const caller = await stage.callScript(
      `["", "9001234567", "201,202", "201\\n\\napi status"].forEach(function (number) {
         say(ivr.transfer(number, 8000));
       });
       ivr.play("{one}");`,
    );
    await stage.dropped(caller);
    const { said, errors } = await stage.finished();
    assert.deepEqual(said, [false, false, false, false]);
    assert.deepEqual(
      errors.map((message) => message.includes('transfer.allow')),
      [true, true, true],
    );
    assert.deepEqual(stage.heard(caller), ['one']);

    stage.site.insert('properties', { tenant: 'wide', name: 'transfer.allow', value: '\\+1\\d+' });
    await stage.script(`ivr.transfer("+15551230000", 8000);`, { tenant: 'wide' });
    const second = stage.call({ tenant: 'wide' });
    (await stage.rings('+15551230000')).refuse(486);
    await stage.dropped(second);
  });

  it('keeps the caller on hold when the target hangs up, until cancelTransfer', async () => {
    const caller = await stage.callScript(
      `ivr.transfer("201", 8000); say(ivr.play("{long}"));
       say([ivr.connected(), ivr.play("{one}"), ivr.transfer("202", 1000)]); ivr.dropcall();
       ivr.cancelTransfer(); say(ivr.connected()); ivr.play("{two}");`,
    );
    const target = await stage.answers('201');
    await stage.hears(target, 'long');
    await stage.hears(caller, 'hold');
    target.hangUp();
    await stage.dropped(caller);
    assert.deepEqual(stage.heard(caller).slice(-2), ['hold', 'two']);
    assert.deepEqual((await stage.finishedAs('completed')).said, ['', [false, '', false], true]);
  });

  it('sends the caller to the fall-back when the script ends with the target gone', async () => {
    const caller = await stage.callScript(`ivr.transfer("201", 8000); ivr.play("{long}");`, {
      fallback: '100',
    });
    const target = await stage.answers('201');
    await stage.hears(target, 'long');
    target.hangUp();
    const operator = await stage.answers('100');
    assert.match((await stage.finished()).errors.join(), /target .* hung up.*cancelTransfer/);
    await stage.talk(caller, operator);
    caller.hangUp();
  });

  it('joins a blind transfer at the answer', async () => {
    const caller = await stage.callScript(
      `say(ivr.transfer("201", 8000, 1)); say([ivr.connected(), ivr.play("{one}")]);`,
    );
    const target = await stage.answers('201');
    assert.deepEqual((await stage.finishedAs('transferred')).said, [true, [false, '']]);
    await stage.talk(caller, target);
    assert.deepEqual(stage.heard(target), ['caller']);
    target.hangUp();
    await stage.dropped(caller);
  });

  for (const autoAnswer of [1, 0]) {
    it(`passes early media in a blind transfer of type 2 (auto_answer ${autoAnswer})`, async () => {
      const caller = await stage.callScript(
        `say(ivr.transfer("201", 8000, 2)); ivr.play("{one}"); say(ivr.transfer("202", 1000, 2));
         ivr.play("{two}"); say(ivr.transfer("203", 8000, 2));`,
        { auto_answer: autoAnswer },
      );
      const first = await stage.rings('201');
      first.sendEarlyMedia();
      first.speak(VOICES.announcement);
      await stage.hears(caller, 'announcement', 200);
      first.refuse(486);
      await stage.hears(caller, 'one');

      const second = await stage.rings('202');
      second.ring();
      await stage.dropped(second);
      await stage.hears(caller, 'two');
      assert.equal(caller.answered, autoAnswer === 1);

      const third = await stage.answers('203');
      assert.deepEqual((await stage.finishedAs('transferred')).said, [false, false, true]);
      await stage.talk(caller, third);
      third.hangUp();
      await stage.dropped(caller);
    });
  }
}
