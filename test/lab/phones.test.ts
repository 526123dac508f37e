import assert from 'node:assert/strict';
import type { Callee, Caller } from './phone.js';
import { Callees, placeCall } from './sip/index.js';
import { until } from './until.js';

describe('lab: one phone calling another', () => {
  let callees: Callees;
  let caller: Caller;
  let callee: Callee;

  const statuses = () => caller.responses.map(({ status }) => status);
  const bothEnd = () => until('both phones to end', () => caller.ended && callee.ended);

  beforeEach(async () => {
    callees = await Callees.listen();
    caller = placeCall({ port: callees.port, number: '12%233', from: '77' });
    await until('the call to arrive', () => callees.calls.length === 1);
    callee = callees.calls[0] as Callee;
  });

  afterEach(() => callees.close());

  it('carries the numbers, and tones and keys in early media', async () => {
    assert.deepEqual([callee.number, callee.from], ['12#3', '77']);
    callee.speak(800);
    callee.sendEarlyMedia();
    await caller.press('11#');
    await until('the keys and the tone', () => callee.keysHeard === '11#' && !!caller.heard[0]);
    assert.equal(caller.heard[0]?.sound, 800);
    assert.deepEqual(caller.responses, [{ status: 183, reason: 'Session Progress', sdp: true }]);
    callee.refuse(486);
    await bothEnd();
    assert.deepEqual(statuses(), [183, 486]);
  });

  it('cancels a call that is ringing', async () => {
    callee.ring();
    caller.hangUp();
    await until('the final response', () => statuses().includes(487));
    assert.deepEqual([callee.ended, callee.answered], [true, false]);
  });

  it('ends a call whose answer crosses the hang-up', async () => {
    caller.hangUp();
    callee.answer();
    await bothEnd();
    assert.deepEqual(statuses(), [200]);
  });

  it('ends a call that is hung up as soon as it is answered', async () => {
    callee.answer();
    callee.hangUp();
    await bothEnd();
    assert.equal(caller.answered, true);
  });
});
