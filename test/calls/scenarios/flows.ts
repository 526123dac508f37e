import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../../../src/common/package-root.js';
import { jumps, module, script } from '../stage/modules.js';
import { VOICES } from '../stage/site.js';
import type { Stage } from '../stage/stage.js';

/** The modules that act on the line. The rest of the runner is tested on the simulator alone. */
export function flows(stage: Stage) {
  it("runs the guide's sample flow through no input, a failed transfer and a good one", async () => {
    const definition = readFileSync(join(PACKAGE_ROOT, 'examples/flows/test.json'), 'utf8');
    stage.site.insert('flows', { name: 'test', definition });
    stage.site.dropPrompt('inputprompt.wav', 400);
    await stage.promptsNoticed();
    await stage.extension({ number: '2020', type: 'flow', flow: 'Test', auto_answer: 'no' });
    stage.number = '2020';
    const caller = stage.call();
    const prompts = () => caller.heard.filter(({ sound }) => sound === 400).length;

    await stage.until('the prompt', () => prompts() === 1);
    assert.deepEqual(
      caller.responses.slice(-2).map(({ status, sdp }) => [status, sdp]),
      [
        [180, true],
        [200, true],
      ],
    );
    await stage.wait(9000);
    assert.equal(prompts(), 1);
    await stage.until('the prompt again', () => prompts() === 2);
    await caller.press('201#');
    const busy = await stage.rings('201');
    await stage.hears(caller, 'ringback');
    busy.refuse(486);
    await stage.until('the prompt once more', () => prompts() === 3);
    await caller.press('202#');
    const target = await stage.answers('202');

    assert.deepEqual((await stage.finishedAs('transferred')).path, [
      ...['18x=', 'ans=', 'input=', 'xfer=false', 'input=201', 'xfer=false'],
      ...['input=202', 'xfer=true', 'end='],
    ]);
    await stage.talk(caller, target);
    caller.hangUp();
  });

  for (const status of [486, 410]) {
    it(`rejects a call with ${status}, after early media`, async () => {
      const caller = await stage.callFlow(
        {
          early: module('Response 18x', { rescode: 183, sdp: 'Yes' }, 'closed'),
          closed: module('Prompt', { prompt: '{one}' }, 'reject'),
          reject: module('Reject', { rescode: status, reason: 'Closed ${x}\r\nVia: y' }),
        },
        { auto_answer: 0 },
      );
      await stage.dropped(caller);
      assert.deepEqual(stage.heard(caller), ['one']);
      assert.equal(caller.responses.at(-1)?.status, status);
      await stage.finishedAs('rejected');
    });
  }

  it('asks the target, and cancels the transfer when they decline', async () => {
    const caller = await stage.callFlow({
      ring: module('Call Transfer', { number: '201' }, undefined, jumps({ true: 'ask' })),
      ask: module(
        'Prompt',
        { prompt: '{long}', stop_by_dtmf: 'yes' },
        'join',
        jumps({ 2: 'back' }),
      ),
      join: module('Disconnect'),
      back: module('Cancel Call Transfer', {}, 'blind'),
      blind: module('Call Transfer', { number: '202', transfer_type: 'Blind Transfer' }),
    });
    const first = await stage.answers('201');
    await stage.hears(first, 'long');
    await first.press('2');
    await stage.dropped(first);
    const second = await stage.answers('202');
    const { path } = await stage.finishedAs('transferred');
    assert.deepEqual(path, ['ring=true', 'ask=2', 'back=', 'blind=true']);
    await stage.talk(caller, second);
    second.hangUp();
  });

  it('makes the three recordings, and runs on after the hang-up until a prompt', async () => {
    const short = { prompt: '{one}', timeout: 500 };
    const caller = await stage.callFlow({
      file: module('Voice Rec (File)', { ...short, file: 'flow.wav' }, 'prompt'),
      prompt: module('Voice Rec (Prompt)', { ...short, name: 'flowed' }, 'play'),
      play: module('Prompt', { prompt: '([file]){two}{flowed}{three}' }, 'mail'),
      mail: module('Voice Rec (Voicemail)', { user: '203' }, 'save'),
      save: script('say($runner.getResult("mail"));', 'goodbye'),
      goodbye: module('Prompt', { prompt: '{one}' }, 'never'),
      never: script('say("never");'),
    });
    caller.speak(VOICES.caller);
    await stage.hears(caller, 'three');
    await stage.records(800);
    caller.hangUp();

    const { said, path } = await stage.finishedAs('caller-hung-up');
    const tones = stage.heard(caller).filter((name) => name !== 'speech');
    assert.deepEqual(tones, ['one', 'caller', 'two', 'caller', 'three']);
    assert.deepEqual([said.length, existsSync(said[0]), path.at(-1)], [1, true, 'save=']);
  });
}
