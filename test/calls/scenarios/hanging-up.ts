import assert from 'node:assert/strict';
import type { Caller } from '../../lab/phone.js';
import type { Stage } from '../stage/stage.js';

interface Step {
  /** Statements that lead up to the step. */
  setUp?: string;
  /** The expression that is waiting when the caller hangs up. */
  waiting: string;
  result?: unknown;
  autoAnswer?: number;
  /** Resolves when it is time to hang up. */
  reached(stage: Stage, caller: Caller): Promise<unknown>;
}

const hearing = (stage: Stage, caller: Caller) => stage.hears(caller, 'long');
const recorded = (stage: Stage) => stage.records(400);
const ringing = async (stage: Stage) => (await stage.rings('201')).ring();

const STEPS: Record<string, Step> = {
  'ringing, before the answer': {
    setUp: 'ivr.response18x(180);',
    waiting: 'ivr.playAndInput("", 1, 20000, "#")',
    autoAnswer: 0,
    reached: (stage, caller) => stage.until('180', () => caller.responses.length > 0),
  },
  'early media': {
    setUp: 'ivr.response18x(183, true);',
    waiting: 'ivr.play("{long}")',
    autoAnswer: 0,
    reached: hearing,
  },
  play: { waiting: 'ivr.play("{long}{long}")', reached: hearing },
  'play that ignores keys': { waiting: 'ivr.play("{long}{long}", true)', reached: hearing },
  'the DTMF of a playlist': {
    waiting: `ivr.play("${'1234567890'.repeat(9)}")`,
    reached: (stage, caller) => stage.until('a key', () => caller.keysHeard !== ''),
  },
  'the prompt of an input': {
    waiting: 'ivr.playAndInput("{long}", 4, 20000, "#")',
    reached: hearing,
  },
  'half an input': {
    waiting: 'ivr.playAndInput("{long}", 4, 20000, "#")',
    reached: (stage, caller) => hearing(stage, caller).then(() => caller.press('12')),
  },
  record: {
    waiting: '/cut/.test(ivr.record("cut.wav", 20000, "#"))',
    result: true,
    reached: recorded,
  },
  recordVoicemail: {
    waiting: '/voicemail/.test(ivr.recordVoicemail("202", 20000, "#", null))',
    result: true,
    reached: recorded,
  },
  recordPrompt: {
    waiting: '/cut/.test(ivr.recordPrompt("common", "cut", 20000, "#", ""))',
    result: true,
    reached: recorded,
  },
  'an attended transfer that rings': {
    waiting: 'ivr.transfer("201", 20000)',
    result: false,
    reached: ringing,
  },
  'a blind transfer that rings': {
    waiting: 'ivr.transfer("201", 20000, 1)',
    result: false,
    reached: ringing,
  },
  'a transfer with early media': {
    waiting: 'ivr.transfer("201", 20000, 2)',
    result: false,
    reached: async (stage) => {
      (await stage.rings('201')).sendEarlyMedia();
      await stage.wait(200);
    },
  },
  'a consultation': {
    setUp: 'ivr.transfer("201", 20000);',
    waiting: 'ivr.playAndInput("{long}", 1, 20000, "#")',
    reached: async (stage) => stage.hears(await stage.answers('201'), 'long'),
  },
  'another note': { waiting: 'ivr.exec("player", "playLong", "")', reached: hearing },
};

const EVERY_METHOD = `[
  ivr.connected(), ivr.answer(), ivr.response18x(180), ivr.play("{one}"), ivr.play("{one}", true),
  ivr.playAndInput("{one}", 1, 20000, "#"), ivr.clearDTMFBuffer(), ivr.record("no.wav", 20000, "#"),
  ivr.recordVoicemail("201", 20000, "#"), ivr.recordPrompt("en", "no", 20000, "#", ""),
  ivr.transfer("202", 20000), ivr.cancelTransfer(), ivr.dropcall(), ivr.getOtherNumber()
]`;
const AT_ONCE = [false, null, null, '', '', '', '', '', '', '', false, null, null, '5551234'];

export function hangingUp(stage: Stage) {
  before(() => {
    const source = 'function playLong(ivr) { return ivr.play("{long}"); }';
    stage.site.insert('notes', { name: 'player', source });
  });

  for (const [name, { setUp = '', waiting, result = '', ...step }] of Object.entries(STEPS)) {
    it(`lets the script finish after a hang-up during ${name}`, async () => {
      const caller = await stage.callScript(
        `${setUp} say("go"); say(${waiting}); say(${EVERY_METHOD});`,
        { auto_answer: step.autoAnswer ?? 1 },
      );
      await step.reached(stage, caller);
      caller.hangUp();
      assert.deepEqual((await stage.finishedAs('caller-hung-up')).said, ['go', result, AT_ONCE]);
    });
  }

  it('ends a menu that loops after the hang-up', async () => {
    const caller = await stage.callScript(`while (true) ivr.playAndInput("{long}", 1, 5000, "#");`);
    await stage.hears(caller, 'long');
    caller.hangUp();
    const { outcome, errors } = await stage.finished();
    assert.equal(outcome, 'caller-hung-up');
    assert.match(errors.join(), /note "note\d+", line 1: .*IVRD_LIMIT_AFTER_HANG_UP_METHODS/);
  });

  it('leaves nothing when the caller hangs up just as the target answers', async () => {
    for (const [index, type] of [0, 1, 2].entries()) {
      const caller = await stage.callScript(`ivr.transfer("20${index}", 8000, ${type});`);
      const target = await stage.answers(`20${index}`);
      caller.hangUp();
      await stage.dropped(target);
      assert.deepEqual((await stage.finished()).errors, []);
    }
  });

  it('does not strand the caller when the target hangs up just as they are joined', async () => {
    for (const delayMs of [0, 20, 40, 80]) {
      const caller = await stage.callScript(`ivr.transfer("201", 8000);`);
      const target = await stage.answers('201');
      await stage.wait(delayMs);
      target.hangUp();
      await stage.dropped(caller);
      assert.match((await stage.finished()).outcome, /transferred|failed|completed/);
    }
  });
}
