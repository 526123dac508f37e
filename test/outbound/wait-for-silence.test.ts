import assert from 'node:assert/strict';
import { describeOnEverySwitch } from '../calls/stage/every-switch.js';
import { module } from '../calls/stage/modules.js';
import { SimulatedExchange } from '../calls/stage/simulated-exchange.js';
import { assertBetween } from '../calls/stage/stage.js';
import type { Phone } from '../lab/phone.js';
import { describeRequiring } from '../lab/requires.js';
import { latenessDuring } from '../lab/until.js';
import { missingProgram } from '../lab/programs.js';
import { greeting, overNoisyLine, SAMPLES_PER_MS } from './greeting.js';
import { addRow } from './rows.js';

const SILENCE_MS = 1200;
const LATE_MS = 3000;

describeOnEverySwitch(
  'Wait for Silence',
  (stage) => {
    const { exchange } = stage;
    const simulated = exchange instanceof SimulatedExchange;
    const now = () => (simulated ? exchange.clock.now() : Date.now());

    async function ringsMachine(timeout = 20_000, then = module('Prompt', { prompt: '{one}' })) {
      const properties = { silence: String(SILENCE_MS), timeout: String(timeout) };
      await stage.flow({ wait: module('Wait for Silence (AMD)', properties, 'then'), then });
      addRow(stage, { number: '201' });
      return stage.rings('201');
    }

    /** Answers, and checks when the message begins and what the module gave. */
    async function assertMessageAfter(
      ms: number,
      result: string,
      phone: Phone & { answer(): void },
    ) {
      const answeredAt = now();
      phone.answer();
      const lostMs = await latenessDuring(() => stage.hears(phone, 'one'));
      assertBetween(now() - answeredAt, ms - 150, ms + LATE_MS + (simulated ? 0 : lostMs));
      const { path } = await stage.finishedAs('completed');
      assert.equal(path[0], `wait=${result}`);
    }

    describeRequiring('with a spoken greeting', missingProgram('flite'), () => {
      it('leaves the message after the beep, on a noisy line', async () => {
        const samples = greeting();
        const phone = await ringsMachine();
        phone.recite(overNoisyLine(samples, 10_000));
        await assertMessageAfter(samples.length / SAMPLES_PER_MS + SILENCE_MS, 'silence', phone);
      });

      it('leaves it after the beep, when RTP stops there', async () => {
        const samples = greeting();
        const phone = await ringsMachine();
        phone.speak('nothing');
        phone.recite(samples);
        await assertMessageAfter(samples.length / SAMPLES_PER_MS + SILENCE_MS, 'silence', phone);
      });
    });

    for (const line of ['silence', 'nothing'] as const) {
      it(`goes on when the line carries ${line} from the start`, async () => {
        const phone = await ringsMachine();
        phone.speak(line);
        await assertMessageAfter(SILENCE_MS, 'silence', phone);
      });
    }

    it('times out on a line that never stops', async () => {
      const phone = await ringsMachine(2500);
      phone.speak(1000);
      await assertMessageAfter(2500, 'timeout', phone);
    });

    it('keeps the keys that are pressed meanwhile', async () => {
      const input = module('DTMF Input', { max_dtmf_length: '5', timeout: '2000' });
      const phone = await ringsMachine(600_000, input);
      phone.speak(1000);
      phone.answer();
      await stage.until('the wait', () => stage.site.service.controller.liveCalls > 0);
      await stage.wait(300);
      await phone.press('12345');
      phone.speak('silence');
      assert.deepEqual((await stage.finishedAs('completed')).path, ['wait=silence', 'then=12345']);
    });

    it('ends at a hang-up', async () => {
      const phone = await ringsMachine(600_000);
      phone.speak(1000);
      phone.answer();
      await stage.until('the wait', () => stage.site.service.controller.liveCalls > 0);
      await stage.wait(700);
      phone.hangUp();
      assert.deepEqual((await stage.finishedAs('caller-hung-up')).path, ['wait=timeout']);
    });
  },
  { IVRD_OUTBOUND_RING_MS: '600000' },
);
