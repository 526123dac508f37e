import assert from 'node:assert/strict';
import { BUILT_IN_TYPES } from '../../src/flows/modules/index.js';
import { jumps, module, script } from '../calls/stage/modules.js';
import { SimulatedExchange } from '../calls/stage/simulated-exchange.js';
import { Stage } from '../calls/stage/stage.js';

/** For each module, properties that make it throw. */
const FAILURES: Record<string, [object, RegExp]> = {
  Prompt: [{ prompt: '{one' }, /Malformed playlist/],
  'DTMF Input': [{ timeout: 'soon' }, /timeout must be a number, not "soon"/],
  'Voice Rec (File)': [{ file: '../../escape.wav' }, /escape\.wav/],
  'Voice Rec (Voicemail)': [{}, /user is empty/],
  'Voice Rec (Prompt)': [{ name: '../x' }, /\.\.\/x/],
  'Response 18x': [{ rescode: 200 }, /must be one of: 180, 183/],
  Reject: [{ rescode: 200 }, /rescode is "200"/],
  Script: [{ script: 'if (' }, /line 1.*SyntaxError/],
  'Jump to Flow': [{ flowname: 'x', properties: 'no equals sign' }, /is not key=value/],
  'SQL Query': [{ db: 'none', sql: 'SELECT 1' }, /none\.url/],
  SOAP: [{}, /needs a wsdl/],
  'HTTP Request': [{ url: 'file:///etc/hostname' }, /http/],
  'Call Transfer': [{ number: '201', transfer_type: 'Warm' }, /must be one of: Attended Transfer/],
  'Retry Counter': [{ retry_count: 'some' }, /retry_count must be a number/],
  'Reset Retry Counter': [{ counter: 'x' }, /no module "x"/],
  'Business Hours': [{ timezone: 'Mars/Olympus' }, /Mars\/Olympus/],
};

/** For each module that can run after a hang-up, properties and the result. */
const AFTER_HANG_UP: Record<string, [object, string]> = {
  Disconnect: [{}, ''],
  Reject: [{}, ''],
  Script: [{ script: '$runner.setResult(ivr.connected())' }, 'false'],
  'Jump to Flow': [{ flowname: 'counting' }, 'true'],
  'Retry Counter': [{}, 'true'],
  'Reset Retry Counter': [{}, ''],
  'Business Hours': [{ hours: 'daily 00:00-24:00' }, 'open'],
};

describe('the built-in modules', () => {
  const stage = new Stage(new SimulatedExchange());
  before(() => stage.addFlow('counting', { count: module('Retry Counter') }));

  describe('DTMF Input', () => {
    const ask = (properties: object, next?: string) =>
      module('DTMF Input', { prompt: '{long}', ...properties }, next);

    it('asks again, with the retry prompt, until the condition holds', async () => {
      const condition = 'val.length == 2 && val > 10 // a comment';
      const caller = await stage.callFlow({
        a: ask({ condition, retry: 2, prompt_retry: '{medium}' }),
      });
      await stage.hears(caller, 'long');
      await caller.press('1#');
      await stage.hears(caller, 'medium');
      await caller.press('42#');
      assert.deepEqual((await stage.finishedAs('completed')).path, ['a=42']);
    });

    it('gives nothing when the condition never held', async () => {
      const caller = await stage.callFlow({ a: ask({ condition: 'val == 7;', retry: '1' }) });
      await stage.hears(caller, 'long');
      await caller.press('1#2#');
      const { path, events } = await stage.finishedAs('completed');
      assert.deepEqual([path, events.filter(({ type }) => type === 'play').length], [['a='], 2]);
    });

    const timeouts = { '10,000': '123', '5000,300': '1', '10,000,1,000': '12', '5000,3000': '123' };
    for (const [timeout, keys] of Object.entries(timeouts)) {
      it(`reads the timeout ${timeout}`, async () => {
        const caller = await stage.callFlow({ a: ask({ timeout, termdtmf: '' }) });
        await stage.hears(caller, 'long');
        await caller.press('12', { toneMs: 100, gapMs: 400 });
        await caller.press('3', { toneMs: 2000, gapMs: 0 });
        assert.deepEqual((await stage.finishedAs('completed')).path, [`a=${keys}`]);
      });
    }

    it('keeps secret keys out of the trace and the log, but not from the flow', async () => {
      const caller = await stage.callFlow({
        pin: ask({ secret: 'yes', remove_term: 'no' }, 'tell'),
        tell: script('var pin = $runner.getResult("pin"); say([pin, pin == "7391#"]);', 'read'),
        read: module('Prompt', { prompt: '{digits:[pin]}' }),
      });
      await stage.hears(caller, 'long');
      await caller.press('7391#');
      const { said, events } = await stage.finishedAs('completed');
      assert.deepEqual(said, [['***#', true]]);
      assert.doesNotMatch(JSON.stringify([events, stage.site.log]), /7391|builtin/);
    });
  });

  it('counts retries until the counter is reset', async () => {
    await stage.callFlow({
      count: module('Retry Counter', { retry_count: 2 }, 'outer', jumps({ true: 'count' })),
      outer: module('Retry Counter', { retry_count: 1 }, undefined, jumps({ true: 'reset' })),
      reset: module('Reset Retry Counter', { counter: 'count' }, 'count'),
    });
    const round = ['count=true', 'count=true', 'count=false'];
    const { path } = await stage.finishedAs('completed');
    assert.deepEqual(path, [...round, 'outer=true', 'reset=', ...round, 'outer=false']);
  });

  it('resets a counter however the accent in its name is encoded', async () => {
    const name = 'cafe\u0301';
    await stage.callFlow({
      [name]: module('Retry Counter', { retry_count: 1 }, undefined, jumps({ true: 'once' })),
      once: module('Retry Counter', { retry_count: 1 }, undefined, jumps({ true: 'reset' })),
      reset: module('Reset Retry Counter', { counter: name }, name),
    });
    const { path } = await stage.finishedAs('completed');
    assert.deepEqual(path.slice(-2), ['caf\u00e9=true', 'once=false']);
  });

  it("tells business hours by the call's clock", async () => {
    const today = new Date(stage.exchange.clock.now());
    const days = [-1, 0, 1].map((offset) => new Date(+today + offset * 86_400_000));
    const holidays = days.map((day) => day.toISOString().slice(0, 10)).join('\n');
    await stage.callFlow({
      open: module('Business Hours', { hours: 'daily 00:00-24:00' }, 'closed'),
      closed: module('Business Hours', { hours: 'daily closed' }, 'holiday'),
      holiday: module('Business Hours', { timezone: 'UTC', holidays }),
    });
    const { path } = await stage.finishedAs('completed');
    assert.deepEqual(path, ['open=open', 'closed=closed', 'holiday=holiday']);
  });

  for (const [type, [properties, message]] of Object.entries(FAILURES)) {
    it(`${type} goes to onError with its cause`, async () => {
      await stage.callFlow({
        it: module(type, properties, undefined, { onError: 'end' }),
        end: module('Disconnect'),
      });
      const { path, errors } = await stage.finished();
      assert.deepEqual([path, errors.length], [['it failed', 'end='], 1]);
      assert.match(errors[0], /^flow "flow\d+", module "it"/);
      assert.match(errors[0], message);
    });
  }

  describe('after a hang-up', () => {
    async function pathAfterHangUp(type: string, properties: object) {
      const caller = await stage.callFlow({
        ask: module('DTMF Input', { prompt: '{long}', retry: 5 }, 'it'),
        it: module(type, properties),
      });
      await stage.hears(caller, 'long');
      caller.hangUp();
      return (await stage.finishedAs('caller-hung-up')).path;
    }

    for (const { name } of BUILT_IN_TYPES.filter(({ needsCaller }) => needsCaller)) {
      it(`the flow ends at ${name}`, async () => {
        assert.deepEqual(await pathAfterHangUp(name, {}), ['ask=']);
      });
    }
    for (const [type, [properties, result]] of Object.entries(AFTER_HANG_UP)) {
      it(`${type} still runs`, async () => {
        assert.equal((await pathAfterHangUp(type, properties)).at(-1), `it=${result}`);
      });
    }
  });
});
