import assert from 'node:assert/strict';
import { assertBetween, type Stage } from '../stage/stage.js';

export function playing(stage: Stage) {
  it('plays a playlist in order, each prompt in full', async () => {
    const caller = await stage.callScript(`say(ivr.play("{one}{two}")); ivr.play("{medium}");`);
    await stage.dropped(caller);
    assert.deepEqual(stage.heard(caller), ['one', 'two', 'medium']);
    assertBetween(stage.heardFor(caller, 'two'), 300, 440);
    assertBetween(stage.heardFor(caller, 'medium'), 1300, 1540);
    assert.deepEqual((await stage.finishedAs('completed')).said, ['']);
  });

  it('stops the whole playlist at a key, and returns the key', async () => {
    const caller = await stage.callScript(`say(ivr.play("{long}{one}")); ivr.play("{two}");`);
    await stage.hears(caller, 'long');
    await caller.press('*');
    await stage.dropped(caller);
    assert.deepEqual(stage.heard(caller), ['long', 'two']);
    assertBetween(stage.heardFor(caller, 'long'), 1, 2000);
    assert.deepEqual((await stage.finishedAs('completed')).said, ['*']);
  });

  it('plays to the end, and discards keys, when told to ignore them', async () => {
    const caller = await stage.callScript(
      `say(ivr.play("{medium}{one}", true)); say(ivr.clearDTMFBuffer()); ivr.play("{two}");`,
    );
    await stage.hears(caller, 'medium');
    await caller.press('*1');
    await stage.dropped(caller);
    assert.deepEqual(stage.heard(caller), ['medium', 'one', 'two']);
    assertBetween(stage.heardFor(caller, 'medium'), 1300, 1540);
    assert.deepEqual((await stage.finishedAs('completed')).said, ['', '']);
  });

  it('sends the digits of a playlist as DTMF before it goes on', async () => {
    const caller = await stage.callScript(`ivr.play("{one}12*#A{two}");`);
    await stage.hears(caller, 'two');
    assert.equal(caller.keysHeard, '12*#A');
    await stage.dropped(caller);
    assert.deepEqual(stage.heard(caller), ['one', 'two']);
    assertBetween(stage.heardFor(caller, 'two'), 300, 440);
  });

  it('reports a missing and a corrupt prompt, and plays the rest', async () => {
    stage.site.dropFile('sounds/corrupt.wav', 'RIFF but no more than that');
    await stage.promptsNoticed();
    const caller = await stage.callScript(`ivr.play("{one}{absent}{corrupt.wav}{two}");`);
    await stage.dropped(caller);
    assert.deepEqual(stage.heard(caller), ['one', 'two']);
    const { outcome, errors } = await stage.finished();
    assert.equal(outcome, 'completed');
    assert.equal(errors.length, 2);
    assert.match(errors[0], /absent/);
    assert.match(errors[1], /corrupt\.wav/);
  });

  it('plays a file with any name', async () => {
    stage.site.dropPrompt("案内 a!b,c@@1 100% ${x}'.WAV", 400);
    await stage.promptsNoticed();
    const caller = await stage.callScript(`ivr.play("(案内 a!b,c@@1 100% \${x}'.WAV)");`);
    await stage.dropped(caller);
    assert.deepEqual(stage.heard(caller), ['one']);
    await stage.finishedAs('completed');
  });

  it("takes prompts from the extension's folder and from the call's language", async () => {
    stage.site.dropPrompt('ja/greeting.wav', 400);
    stage.site.dropPrompt('en/greeting.wav', 500);
    const number = await stage.script(
      `say(ivr.getLanguage()); ivr.play("{greeting}");
       ivr.setLanguage("en"); say(ivr.getLanguage()); ivr.play("{greeting}{one}");`,
      { language: 'ja' },
    );
    stage.site.dropPrompt(`extensions/${number}/one.wav`, 600);
    await stage.promptsNoticed();
    const caller = stage.call();
    await stage.dropped(caller);
    assert.deepEqual(stage.heard(caller), ['one', 'two', 'three']);
    assert.deepEqual((await stage.finishedAs('completed')).said, ['ja', 'en']);
  });

  it('speaks a number with the built-in prompts, and stops at a key', async () => {
    const caller = await stage.callScript(
      `say(ivr.play("{number:777777777777}{one}")); ivr.play("{two}");`,
    );
    await stage.until('speech', () => stage.heard(caller).includes('speech'));
    await caller.press('5');
    await stage.dropped(caller);
    assert.ok(!stage.heard(caller).includes('one'));
    assert.equal(stage.heard(caller).at(-1), 'two');
    assert.deepEqual((await stage.finishedAs('completed')).said, ['5']);
  });
}
