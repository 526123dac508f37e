import assert from 'node:assert/strict';
import { Secrets } from '../../src/call/secrets.js';
import { module } from './stage/modules.js';
import { SimulatedExchange } from './stage/simulated-exchange.js';
import { VOICES } from './stage/site.js';
import { Stage } from './stage/stage.js';

describe('masking a secret', () => {
  function hide(secret: string, ...texts: string[]) {
    const secrets = new Secrets();
    secrets.add(secret);
    return texts.map((text) => secrets.hide(text));
  }

  it('finds it within other text, and without its leading zeros', () => {
    assert.deepEqual(hide('0042', 'pin0042.wav', '55500421', 'as a number, 42'), [
      'pin***.wav',
      '555***1',
      'as a number, ***',
    ]);
  });

  it('follows it when it is split, within a text or over several', () => {
    assert.deepEqual(hide('7391', '7-3-9-1'), ['***-***-***-***']);
    assert.deepEqual(hide('7391', 'first 73', 'try 5', 'then 91'), [
      'first ***',
      'try 5',
      'then ***',
    ]);
    assert.deepEqual(hide('73*91', '73', '91'), ['***', '***']);
    assert.deepEqual(hide('4111222233339876', 'ending in 9876'), ['ending in ***']);
  });

  it('leaves unrelated text alone', () => {
    const unrelated = ['{menu1}', 'extension 101', 'note "a" line 1', 'status 201 from db1'];
    assert.deepEqual(hide('1', ...unrelated), unrelated);
    assert.deepEqual(hide('1', 'typed 1'), ['typed ***']);
    assert.deepEqual(hide('7391', 'attempt 1 of 3'), ['attempt 1 of 3']);
  });
});

describe('secret input in a call', () => {
  const stage = new Stage(new SimulatedExchange());
  const ASK = `var pin = ivr.playAndInputSecret("{long}", 4, 5000, "#");`;

  async function type(keys: string, body: string) {
    const caller = await stage.callScript(body);
    await stage.hears(caller, 'long');
    await caller.press(keys);
    return caller;
  }

  async function shown(type: string, field: string) {
    const { events } = await stage.finished();
    return events.filter((event) => event.type === type).map((event) => event[field]);
  }

  it('is masked when it was typed ahead, or is cut short by the timeout', async () => {
    await type('1739', `ivr.play("{long}"); ${ASK} say([pin, pin == "739"]);`);
    assert.deepEqual(await shown('keys', 'keys'), ['1', '***']);
    assert.deepEqual((await stage.finished()).said, [['***', true]]);
  });

  it('takes in the keys that run on beyond its length, up to a terminator', async () => {
    const ask = `ivr.playAndInput("", 1, 5000, "");`;
    await type('739184#5', `${ASK} say(ivr.play("{long}")); ${ask} ${ask} ${ask}`);
    assert.deepEqual(await shown('keys', 'keys'), ['***', '***', '***', '#', '5']);
    assert.deepEqual((await stage.finished()).said, ['***']);
  });

  it('is masked when it is played digit by digit, or sent as keys', async () => {
    const spell = `pin.split("").forEach(function (digit) { ivr.play("{digits:" + digit + "}"); });`;
    await type('7391', `${ASK} ${spell} ivr.play(pin);`);
    const spelled = Array(4).fill('{digits:***}');
    assert.deepEqual(await shown('play', 'playlist'), ['{long}', ...spelled, '***']);
    assert.deepEqual((await shown('play', 'files')).slice(1).flat(), []);
  });

  it('is kept out of file names in the trace, and of what is stored with recordings', async () => {
    const caller = await type(
      '7391',
      `${ASK} ivr.markSecret("hunter2");
       ivr.record("pin" + pin + ".wav", 500, "");
       ivr.recordVoicemail("101", 500, "", { pin: pin, token: "hunter2", priority: "7" });
       ivr.recordPrompt("en", "hello", 500, "", "by " + pin);`,
    );
    caller.speak(VOICES.caller);
    assert.match((await shown('record', 'file'))[0], /\/pin\*\*\*\.wav$/);
    const [{ properties }] = stage.site.select('SELECT properties FROM voicemails');
    assert.deepEqual(JSON.parse(properties), { pin: '***', token: '***', priority: '7' });
    assert.deepEqual(stage.site.select('SELECT description FROM prompts'), [
      { description: 'by ***' },
    ]);
  });

  it('does not mask a later choice in a menu, which would give a digit away', async () => {
    const caller = await stage.callFlow({
      pin: module('DTMF Input', { prompt: '{long}', secret: 'yes' }, 'menu'),
      menu: module('DTMF Input', { max_dtmf_length: '1' }),
    });
    await stage.hears(caller, 'long');
    await caller.press('7391#7');
    assert.deepEqual((await stage.finishedAs('completed')).path, ['pin=***', 'menu=7']);
  });
});
