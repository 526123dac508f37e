import { expectOutcome, placeCall, repeat, typeKeys } from '../callers.js';
import { settledMemory } from '../service.js';

/** Few at a time, so that the warm-up leaves little free memory for the measured calls to use. */
const WARM_UP = { calls: 200, atOnce: 2 };
const ARRIVING_AT_ONCE = 20;

/** The bytes that each of `count` calls adds while it waits for keys. */
export async function holdCalls(extension, count) {
  const finish = (call) => expectOutcome(call, 'completed', extension);
  await repeat(WARM_UP.calls, WARM_UP.atOnce, () => finish(placeCall(extension)));
  const before = await settledMemory();

  const calls = [];
  const legs = [];
  await repeat(count, ARRIVING_AT_ONCE, async () => {
    const leg = await new Promise((resolve, reject) => {
      const call = placeCall(extension, resolve);
      calls.push(call);
      void call.then((outcome) => reject(new Error(`a call did not wait: ${outcome}`)));
    });
    legs.push(leg);
  });
  const after = await settledMemory();

  await repeat(count, ARRIVING_AT_ONCE, (index) => typeKeys(legs[index]));
  await Promise.all(calls.map(finish));
  const added = (name) => (after[name] - before[name]) / count;
  return { rss: added('rss'), heap: added('heapUsed') };
}
