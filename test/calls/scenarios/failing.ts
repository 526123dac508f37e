import assert from 'node:assert/strict';
import type { Stage } from '../stage/stage.js';

export function failing(stage: Stage) {
  it('apologises for an uncaught error, and spoils no other call', async () => {
    const healthy = await stage.script(`say(ivr.playAndInput("{long}", 1, 3600000, "#"));`);
    await stage.script(`ivr.play("{one}");\n\n anotherMethod(ivr);`);
    const bystander = stage.call({ number: healthy });
    await stage.hears(bystander, 'long');

    const caller = stage.call();
    await stage.dropped(caller);
    assert.deepEqual(stage.heard(caller), ['one', 'apology']);
    const { outcome, errors } = await stage.finished();
    assert.equal(outcome, 'failed');
    assert.match(errors.join(), /^note "note\d+", line 3: ReferenceError: .*anotherMethod/);

    await bystander.press('7');
    stage.number = healthy;
    assert.deepEqual((await stage.finishedAs('completed')).said, ['7']);
  });

  it('sends a failed call to the fall-back number, dropping the target first', async () => {
    const caller = await stage.callScript(`ivr.transfer("201", 8000); throw new Error("no");`, {
      fallback: '5550001111',
    });
    await stage.dropped(await stage.answers('201'));
    const operator = await stage.answers('5550001111');
    assert.equal((await stage.finished()).outcome, 'failed');
    await stage.talk(caller, operator);
    operator.hangUp();
    await stage.dropped(caller);
  });

  it('apologises when the fall-back number is busy', async () => {
    const caller = await stage.callScript(`ivr.play("{one");`, { fallback: '100', auto_answer: 0 });
    (await stage.rings('100')).refuse(486);
    await stage.dropped(caller);
    assert.ok(caller.answered);
    assert.equal(stage.heard(caller).at(-1), 'apology');
    assert.match((await stage.finished()).errors.join(), /line 1: .*playlist/i);
  });

  const broken: [string, Record<string, string>, RegExp][] = [
    ['a missing note', { note: 'nowhere' }, /nowhere/],
    ['a missing function', { function_name: 'mian' }, /mian/],
    ['a row with no function', { function_name: '' }, /needs a note and a function_name/],
    ['an unknown type', { type: 'scirpt' }, /type "scirpt"/],
  ];
  for (const [name, columns, message] of broken) {
    it(`names the cause of ${name}`, async () => {
      const caller = await stage.callScript('', columns);
      await stage.dropped(caller);
      assert.deepEqual(stage.heard(caller), ['apology']);
      const { errors } = await stage.finished();
      assert.equal(errors.length, 1);
      assert.match(errors[0], message);
    });
  }

  it('names a typographic quote', async () => {
    const caller = await stage.callScript(`\nivr.play(“{one}”);`);
    await stage.dropped(caller);
    assert.match((await stage.finished()).errors.join(), /line 2.*typographic quote/);
  });
}
