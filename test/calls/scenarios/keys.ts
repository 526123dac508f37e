import assert from 'node:assert/strict';
import type { Stage } from '../stage/stage.js';

export function keys(stage: Stage) {
  it('ends an input at the terminator, which it removes or keeps', async () => {
    const caller = await stage.callScript(
      `say(ivr.playAndInput("{long}", 10, 5000, "#"));
       say(ivr.playAndInput("{medium}", "10", "5,000", "*#", "false"));`,
    );
    await stage.hears(caller, 'long');
    await caller.press('12#');
    await stage.hears(caller, 'medium');
    await caller.press('3*');
    assert.deepEqual((await stage.finishedAs('completed')).said, ['12', '3*']);
  });

  it('drops a terminator that follows a full-length input', async () => {
    const caller = await stage.callScript(
      `say(ivr.playAndInput("{long}", 2, 5000, "#")); say(ivr.play("{medium}{one}"));`,
    );
    await stage.hears(caller, 'long');
    await caller.press('12#');
    await stage.dropped(caller);
    assert.deepEqual(stage.heard(caller), ['long', 'medium', 'one']);
    assert.deepEqual((await stage.finishedAs('completed')).said, ['12', '']);
  });

  it('starts the timer when the prompt ends, and again at each key', async () => {
    const caller = await stage.callScript(
      `say(ivr.playAndInput("{medium}{one}", 10, 1200, "#"));
       say(ivr.playAndInput("{two}", 10, 200, "#"));`,
    );
    await stage.hears(caller, 'one', 300);
    await stage.wait(200);
    await caller.press('1234', { toneMs: 100, gapMs: 400 });
    assert.deepEqual((await stage.finishedAs('completed')).said, ['1234', '']);
    assert.deepEqual(stage.heard(caller), ['medium', 'one', 'two']);
  });

  it('counts keys typed ahead, and hands them over in clearDTMFBuffer', async () => {
    const caller = await stage.callScript(
      `ivr.play("{one}"); ivr.transfer("201", 8000);
       say(ivr.play("{long}")); say(ivr.playAndInput("{long}", 2, 5000, "#"));
       say(ivr.clearDTMFBuffer()); say(ivr.clearDTMFBuffer()); ivr.play("{two}");`,
    );
    const target = await stage.rings('201');
    await stage.hears(caller, 'ringback');
    await caller.press('123#45');
    await stage.wait(300);
    target.refuse(486);
    await stage.dropped(caller);
    assert.deepEqual(stage.heard(caller), ['one', 'ringback', 'two']);
    assert.deepEqual((await stage.finishedAs('completed')).said, ['1', '23', '45', '']);
  });

  it('takes all sixteen keys', async () => {
    const caller = await stage.callScript(`say(ivr.playAndInput("{long}", 16, 5000, ""));`);
    await stage.hears(caller, 'long');
    await caller.press('0123456789*#ABCD', { toneMs: 80, gapMs: 60 });
    assert.deepEqual((await stage.finishedAs('completed')).said, ['0123456789*#ABCD']);
  });

  for (const moment of ['during', 'after']) {
    it(`takes an autodialer's keys once each, ${moment} the prompt`, async () => {
      const prompt = moment === 'during' ? 'long' : 'one';
      const caller = await stage.callScript(`say(ivr.playAndInput("{${prompt}}", 20, 5000, "#"));`);
      await stage.hears(caller, prompt);
      if (moment === 'after') await stage.wait(900);
      await caller.press('1233456#', { toneMs: 60, gapMs: 40 });
      assert.deepEqual((await stage.finishedAs('completed')).said, ['1233456']);
    });
  }

  it('stops prompts that have only just started', async () => {
    const caller = await stage.callScript(
      `var keys = ""; while (keys.length < 8) keys += ivr.play("{long}"); say(keys);`,
    );
    await stage.hears(caller, 'long');
    await caller.press('12345678', { toneMs: 40, gapMs: 40 });
    assert.deepEqual((await stage.finishedAs('completed')).said, ['12345678']);
    assert.ok(stage.heardFor(caller, 'long') < 4000);
  });
}
