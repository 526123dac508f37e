import assert from 'node:assert/strict';
import type { ConversationEnd, IncomingCall } from '../../src/switches/leg.js';
import { describeOnEverySwitch } from '../calls/stage/every-switch.js';
import { RealExchange } from '../calls/stage/real-exchanges.js';

// Loopback and Local channels take themselves out of a conversation within this time.
const SETTLING_MS = 3000;

describeOnEverySwitch('a watched join', (stage) => {
  /** Joins a caller to 201 in the controller's place, and reports how the watch ends. */
  async function converse() {
    const { controller } = stage.site.service;
    const { take } = controller;
    const watch: { begun?: true; end?: ConversationEnd } = {};
    controller.take = async ({ leg }: IncomingCall) => {
      controller.take = take;
      await leg.answer();
      const request = { number: '201', callerNumber: '1', tenant: '-', timeoutMs: 8000 };
      const target = await leg.dial({ ...request, earlyMedia: false }, leg.gone);
      assert.ok(target && (await leg.join(target, { watch: true })));
      watch.begun = true;
      void leg.conversationEnded?.then((end) => (watch.end = end));
      return 'transferred';
    };
    const caller = stage.call({ number: '3000' });
    const target = await stage.answers('201');
    await stage.until('the join', () => watch.begun === true);
    return { caller, target, watch };
  }

  it('lasts until the target hangs up', async () => {
    const { caller, target, watch } = await converse();
    await stage.wait(SETTLING_MS);
    await stage.talk(caller, target);
    assert.equal(watch.end, undefined);
    target.hangUp();
    await stage.until('the watch to end', () => watch.end === 'ended');
    await stage.dropped(caller);
  });

  it('ends when the caller hangs up', async () => {
    const { caller, target, watch } = await converse();
    caller.hangUp();
    await stage.until('the watch to end', () => watch.end === 'ended');
    await stage.dropped(target);
  });

  const { exchange } = stage;
  if (!(exchange instanceof RealExchange)) return;

  it('is given up when ivrd stops, and the two talk on', async () => {
    const { caller, target, watch } = await converse();
    await exchange.restartIvrd(stage.site);
    assert.equal(watch.end, 'unknown');
    await stage.wait(1000);
    await stage.talk(caller, target);
    target.hangUp();
    await stage.dropped(caller);
  });
});
