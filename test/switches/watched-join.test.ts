import assert from 'node:assert/strict';
import type { ConversationEnd, IncomingCall } from '../../src/switches/leg.js';
import { describeOnEverySwitch } from '../calls/stage/every-switch.js';
import { RealExchange } from '../calls/stage/real-exchanges.js';
import type { Phone } from '../lab/phone.js';
import { addRow } from '../outbound/rows.js';

// Loopback and Local channels take themselves out of a conversation within this time.
const SETTLING_MS = 3000;

describeOnEverySwitch('a watched join', (stage) => {
  /** Joins a caller to 201 in the controller's place, and reports how the watch ends. */
  async function converse(begin = async (): Promise<Phone> => stage.call({ number: '3000' })) {
    const { controller } = stage.site.service;
    const { take } = controller;
    const watch: { begun?: true; end?: ConversationEnd } = {};
    controller.take = async ({ leg }: IncomingCall) => {
      controller.take = take;
      await leg.answer();
      const request = { number: '201', callerNumber: '1', tenant: '-', timeoutMs: 600_000 };
      const target = await leg.dial({ ...request, earlyMedia: false }, leg.gone);
      assert.ok(target && (await leg.join(target, { watch: true })));
      watch.begun = true;
      void leg.conversationEnded?.then((end) => (watch.end = end));
      return 'transferred';
    };
    const caller = await begin();
    const target = await stage.answers('201');
    await stage.until('the join', () => watch.begun === true);
    return { caller, target, watch };
  }

  async function placeOutboundCall() {
    await stage.script('');
    addRow(stage, { number: '101', ring_timeout: 600_000 });
    return stage.answers('101');
  }

  // The caller of an outbound call is itself a loopback or Local channel.
  for (const [kind, begin] of Object.entries({ inbound: undefined, outbound: placeOutboundCall })) {
    it(`lasts until the target of an ${kind} call hangs up`, async () => {
      const { caller, target, watch } = await converse(begin);
      await stage.wait(SETTLING_MS);
      await stage.talk(caller, target);
      assert.equal(watch.end, undefined);
      target.hangUp();
      await stage.until('the watch to end', () => watch.end === 'ended');
      await stage.dropped(caller);
    });
  }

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
