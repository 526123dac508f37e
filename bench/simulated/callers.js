import { randomInt } from 'node:crypto';
import { setImmediate } from 'node:timers';
import { realClock } from '../../dist/src/common/clock.js';
import { SimulatedLeg } from '../../dist/src/switches/simulator/leg.js';
import { service } from './service.js';

/** Real timers, but a hundred times as fast, so that a spoken apology does not hold a place. */
const SWITCH = {
  clock: { ...realClock, sleep: (ms, stop) => realClock.sleep(ms / 100, stop) },
  ring(_request, target) {
    setImmediate(() => target.pickUp());
    return {};
  },
};

export const typeKeys = (leg) => leg.press('1234');
export const hangUp = (leg) => leg.putDown();

/** Resolves to the call's outcome. `whenAsked` gets the leg each time that the IVR waits for keys. */
export function placeCall(dialled, whenAsked = typeKeys, { hears, observe, atOnce } = {}) {
  const leg = new SimulatedLeg(SWITCH);
  leg.handset = {
    hears,
    expectKeys(wait) {
      if (wait !== 'input') return;
      if (atOnce) whenAsked(leg);
      else setImmediate(() => whenAsked(leg));
    },
  };
  const callerNumber = `555${randomInt(1e6, 1e7)}`;
  return service.controller.take({ leg, switchName: 'simulator', dialled, callerNumber }, observe);
}

/** A benchmark must not pass by measuring calls that went wrong. */
export async function expectOutcome(call, expected, what) {
  const outcome = await call;
  if (outcome !== expected) {
    throw new Error(`a call to ${what} ended as ${outcome}, not ${expected}`);
  }
}

/** Runs `work` with each index below `count`, `atOnce` at a time. */
export async function repeat(count, atOnce, work) {
  let next = 0;
  async function worker() {
    while (next < count) await work(next++);
  }
  await Promise.all(Array.from({ length: atOnce }, worker));
}
