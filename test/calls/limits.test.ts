import assert from 'node:assert/strict';
import { SimulatedExchange } from './stage/simulated-exchange.js';
import { Stage } from './stage/stage.js';

describe("a call's limits", () => {
  const stage = new Stage(new SimulatedExchange(), {
    IVRD_LIMIT_CALL_MS: '60000',
    IVRD_LIMIT_CALL_EVENTS: '50',
    IVRD_LIMIT_SCRIPT_BUSY_MS: '300',
  });

  async function failsWith(body: string, message: RegExp) {
    const caller = await stage.callScript(body);
    await stage.dropped(caller);
    const { outcome, errors } = await stage.finished();
    assert.equal(outcome, 'failed');
    assert.match(errors.join(), message);
    assert.equal(stage.heard(caller).at(-1), 'apology');
  }

  it('ends a call that stays in the IVR too long, whatever the script catches', () =>
    failsWith(
      `while (true) try { ivr.playAndInput("", 1, 99999999999, "#"); } catch (error) {}`,
      /line 1: .*IVRD_LIMIT_CALL_MS/,
    ));

  it('ends a script that spins', () => failsWith('while (true) {}', /IVRD_LIMIT_SCRIPT_BUSY_MS/));

  it('ends a script that spins on methods that do not wait', () =>
    failsWith('while (true) ivr.play("");', /IVRD_LIMIT_SCRIPT_BUSY_MS/));

  it('does not leave a caller on hold with a script that loops after the target has gone', async () => {
    const failing = failsWith(
      `ivr.transfer("201", 8000); while (true) ivr.play("{long}");`,
      /IVRD_LIMIT_AFTER_HANG_UP_METHODS/,
    );
    const target = await stage.answers('201');
    await stage.hears(target, 'long');
    target.hangUp();
    await failing;
  });

  it('bounds the trace, and keeps how the call ended', async () => {
    await stage.callScript(`for (var i = 0; i < 500; i++) say(i); throw new Error("last words");`);
    const { said, errors, events } = await stage.finished();
    assert.equal(said.length, 49);
    assert.match(errors.join(), /IVRD_LIMIT_CALL_EVENTS.*last words/);
    assert.deepEqual(events.at(-1), { type: 'end', outcome: 'failed' });
  });

  const mistakes = {
    'ivr.play()': 'playlist is missing',
    'ivr.playAndInput("{one}", "many", 1000, "#")': 'maxDtmfLength must be a number, not "many"',
    'ivr.play("{one}", "perhaps")': 'ignoreDTMF must be true or false, not "perhaps"',
    'ivr.response18x(200)': 'the response code must be 180 or 183, not 200',
    'ivr.transfer("201", 1000, 3)': 'the type of transfer must be 0, 1 or 2, not 3',
    'ivr.setLanguage("../en")': '"../en" is no language code',
  };
  for (const [statement, message] of Object.entries(mistakes)) {
    it(`names the wrong argument in ${statement}`, async () => {
      await stage.callScript(statement);
      const [error] = (await stage.finished()).errors;
      assert.ok(error.includes(message), error);
    });
  }
});
