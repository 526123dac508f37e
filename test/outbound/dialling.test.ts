import assert from 'node:assert/strict';
import { describeOnEverySwitch } from '../calls/stage/every-switch.js';
import { RealExchange } from '../calls/stage/real-exchanges.js';
import { assertBetween } from '../calls/stage/stage.js';
import { latenessDuring } from '../lab/until.js';
import { addRow } from './rows.js';

const SETTINGS = { IVRD_OUTBOUND_RATE: '50', IVRD_OUTBOUND_RING_MS: '600000' };

describeOnEverySwitch(
  'outbound calls',
  (stage) => {
    it('dials a row that has only a number and an extension', async () => {
      await stage.script(`say([ivr.getOtherNumber(), ivr.getParameter()]); ivr.play("{one}");`);
      const row = addRow(stage, { number: '201' }, { wake: false });
      const phone = await stage.rings('201');
      assert.equal(row.read().status, 'dialing');
      phone.answer();
      await stage.dropped(phone);

      const call = await stage.finishedAs('completed');
      assert.deepEqual([call.said, stage.heard(phone)], [[['201', '']], ['one']]);
      const done = await row.becomes({ status: 'answered', attempts: 1, call_id: call.row.id });
      assert.ok(done.dialed_at <= done.finished_at);

      const line = `outbound call ${done.id} is call ${call.row.id}`;
      await stage.until(line, () => stage.site.logFields.has(line));
      assert.deepEqual(stage.site.logFields.get(line), {
        outboundCall: done.id,
        call: call.row.id,
        switchCallId: call.row.switch_call_id,
      });
    });

    it("uses the row's tenant, parameter and caller id, and takes keys", async () => {
      const body = `say([ivr.getParameter(), ivr.playAndInput("{long}", 2, 9000, "#")]);`;
      await stage.script(body, { tenant: 'acme' });
      addRow(stage, { number: '202', tenant: 'acme', parameter: 'A-17', caller_id: '5550100' });
      const phone = await stage.answers('202');
      await stage.hears(phone, 'long');
      await phone.press('42');
      const { said, row } = await stage.finishedAs('completed');
      assert.deepEqual([said, row.tenant, phone.from], [[['A-17', '42']], 'acme', '5550100']);
    });

    it('tries a busy number again after the delay', async () => {
      await stage.script(`ivr.play("{one}");`);
      const row = addRow(stage, { number: '203', max_attempts: 3, retry_delay: 1000 });
      const first = await stage.rings('203');
      const refusedAt = Date.now();
      first.refuse(486);
      const lostMs = await latenessDuring(async () => {
        await row.becomes({ cause: 'busy' });
        await stage.answers('203');
      });
      assertBetween(Date.now() - refusedAt, 990, 6000 + lostMs);
      await row.becomes({ status: 'answered', attempts: 2, cause: null });
      await stage.finishedAs('completed');
    });

    it('gives up on a phone that rings out, and takes early media for no answer', async () => {
      await stage.script('');
      const row = addRow(stage, { number: '204', ring_timeout: 1500 });
      const phone = await stage.rings('204');
      phone.sendEarlyMedia();
      await stage.dropped(phone);
      await row.becomes({ status: 'failed', attempts: 1, cause: 'no-answer', call_id: null });
    });

    const refusals = {
      603: 'refused',
      404: 'unknown-number',
      480: 'no-answer',
      503: 'unreachable',
    };
    for (const [status, cause] of Object.entries(refusals)) {
      it(`records ${status} as ${cause}`, async () => {
        await stage.script('');
        const row = addRow(stage, { number: '205' });
        (await stage.rings('205')).refuse(Number(status));
        await row.becomes({ status: 'failed', cause });
      });
    }

    it('does not call again somebody who hung up', async () => {
      await stage.script(`ivr.play("{long}");`);
      const row = addRow(stage, { number: '206', max_attempts: 3, retry_delay: 0 });
      const phone = await stage.answers('206');
      await stage.hears(phone, 'long');
      phone.hangUp();
      await stage.finishedAs('caller-hung-up');
      await row.becomes({ status: 'answered', attempts: 1 });
    });

    it('transfers whoever answered, and the conversation outlives ivrd', async () => {
      await stage.script(`ivr.transfer("301", 60000, 1);`);
      addRow(stage, { number: '207' });
      const customer = await stage.answers('207');
      const agent = await stage.answers('301');
      await stage.finishedAs('transferred');
      if (stage.exchange instanceof RealExchange) await stage.exchange.restartIvrd(stage.site);
      await stage.wait(2500);
      await stage.talk(customer, agent);
      agent.hangUp();
      await stage.dropped(customer);
    });

    const { exchange } = stage;
    if (!(exchange instanceof RealExchange)) return;

    it('stops the ringing when ivrd stops, at no cost to the row', async () => {
      await stage.script('');
      const row = addRow(stage, { number: '208' });
      const first = await stage.rings('208');
      first.ring();
      await exchange.restartIvrd(stage.site);
      await stage.dropped(first);
      (await stage.rings('208')).refuse(486);
      await row.becomes({ status: 'failed', attempts: 1, cause: 'busy' });
    });

    it('waits for a switch that dies while the phone rings, at no cost to the row', async () => {
      await stage.script('');
      const row = addRow(stage, { number: '209', ring_timeout: 2000 });
      const first = await stage.rings('209');
      await exchange.switch.stop();
      first.hangUp();
      await row.becomes({ status: 'waiting', attempts: 0, cause: 'switch-lost' });
      await exchange.switch.restart();
      (await stage.rings('209')).refuse(486);
      await row.becomes({ status: 'failed', attempts: 1, cause: 'busy' });
    });
  },
  SETTINGS,
);
