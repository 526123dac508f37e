import { performance } from 'node:perf_hooks';
import { setTimeout } from 'node:timers';
import { expectOutcome, hangUp, placeCall } from '../callers.js';
import { processorMs, service } from '../service.js';

const KEY_INTERVAL_MS = 5;
const ASK = "ivr.playAndInput('', 1, 600000, '')";

async function saveNote(name, source) {
  const extension = { number: name, type: 'script', note: name, functionName: 'main' };
  await service.store.saveDefinitions(
    { notes: [{ name, source }], extensions: [{ ...extension, autoAnswer: true }] },
    { replace: true },
  );
}

/** Presses a key 5 ms after each time that its note asks, and notes how late that asks again. */
class Bystander {
  delays = [];
  isOver = false;
  last;

  start() {
    return new Promise((resolve) => {
      const whenAsked = (leg) => resolve(this.answer(leg));
      this.call = placeCall('bystander', whenAsked, { atOnce: true });
    });
  }

  async stop() {
    this.isOver = true;
    await expectOutcome(this.call, 'caller-hung-up', 'the bystander');
    return this.delays;
  }

  answer(leg) {
    const { last } = this;
    const now = { ms: performance.now(), cpuMs: processorMs() };
    if (last) {
      this.delays.push({ ms: now.ms - last.ms - KEY_INTERVAL_MS, cpuMs: now.cpuMs - last.cpuMs });
    }
    this.last = now;
    const act = this.isOver ? () => hangUp(leg) : () => leg.press('1');
    setTimeout(act, KEY_INTERVAL_MS);
  }
}

/** Runs `statements` in `atOnce` calls, all of which get their key at the same moment. */
export async function runAway(statements, atOnce) {
  await saveNote('bystander', `function main(ivr) { while (${ASK}); }`);
  await saveNote('runaway', `function main(ivr) { ${ASK}; ${statements} }`);
  const errors = [];
  const observe = (event) => event.type === 'error' && errors.push(event.message);
  const calls = [];
  const ask = () => new Promise((asked) => calls.push(placeCall('runaway', asked, { observe })));
  const legs = await Promise.all(Array.from({ length: atOnce }, ask));

  const bystander = new Bystander();
  await bystander.start();
  for (const leg of legs) leg.press('1');
  await Promise.all(calls);
  return { delays: await bystander.stop(), errors };
}
