import assert from 'node:assert/strict';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { NO_LOG } from '../../src/common/log.js';
import { Rounds } from '../../src/services/mail/rounds.js';

const HOUR_MS = 3_600_000;

describe('rounds of background work', () => {
  it('follow a wake-up, however close to the end of a round it comes', async () => {
    for (let steps = 0; steps < 10; steps++) {
      let count = 0;
      const rounds = new Rounds('work', HOUR_MS, NO_LOG, async () => void count++);
      rounds.wake();
      for (let step = 0; step < steps; step++) await null;
      rounds.wake();
      await nextTurn();
      await rounds.close();
      assert.equal(count, 2, `woken after ${steps} steps`);
    }
  });

  it('make one round of the wake-ups during another, and none once closed', async () => {
    const ends: (() => void)[] = [];
    const rounds = new Rounds('work', HOUR_MS, NO_LOG, () => new Promise((end) => ends.push(end)));
    for (let count = 0; count < 3; count++) rounds.wake();
    assert.equal(ends.length, 1);
    ends[0]();
    await nextTurn();
    assert.equal(ends.length, 2);

    rounds.wake();
    const closing = rounds.close();
    ends[1]();
    await closing;
    assert.equal(ends.length, 2);
  });
});
