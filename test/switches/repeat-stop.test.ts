import assert from 'node:assert/strict';
import { mock } from 'node:test';
import { repeatStop } from '../../src/switches/repeat-stop.js';

describe('a stop that the switch does not confirm', () => {
  afterEach(() => mock.timers.reset());

  it('is repeated soon, then ever less often, and not after the end', async () => {
    mock.timers.enable({ apis: ['setTimeout'] });
    let finish = () => {};
    const finished = new Promise<void>((resolve) => (finish = resolve));
    const sentAt: number[] = [];
    let now = 0;
    const waiting = repeatStop(finished, AbortSignal.abort(), async () => sentAt.push(now));
    while (now < 5000) {
      if (now === 2500) finish();
      await new Promise(setImmediate);
      now += 50;
      mock.timers.tick(50);
    }
    await waiting;
    assert.deepEqual(sentAt, [0, 50, 150, 350, 750, 1550, 2350]);
  });
});
