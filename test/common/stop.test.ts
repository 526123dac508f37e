import assert from 'node:assert/strict';
import { once, EventEmitter } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { onAbort, withNodeSignal } from '../../src/common/signals.js';
import { Stop } from '../../src/common/stop.js';

for (const Controller of [AbortController, Stop]) {
  describe(`a signal of ${Controller.name}`, () => {
    it('tells its listeners once, in order, and keeps the first reason', () => {
      const controller = new Controller();
      const told = [];
      for (const name of ['first', 'second']) {
        onAbort(controller.signal, () => told.push([name, controller.signal.reason]));
      }
      controller.abort('one');
      controller.abort('two');
      assert.deepEqual(told, [
        ['first', 'one'],
        ['second', 'one'],
      ]);
      assert.throws(() => controller.signal.throwIfAborted(), /one/);
    });

    it('does not tell a listener that an earlier one has removed', () => {
      const controller = new Controller();
      const told = [];
      onAbort(controller.signal, () => removeSecond());
      const removeSecond = onAbort(controller.signal, () => told.push('second'));
      onAbort(controller.signal, () => told.push('third'));
      controller.abort('stopped');
      assert.deepEqual(told, ['third']);
    });

    it("ends the waits of Node's own modules, through withNodeSignal", async () => {
      const controller = new Controller();
      const waits = [
        (signal) => sleep(60_000, undefined, { signal }),
        (signal) => once(new EventEmitter(), 'x', { signal }),
      ].map((wait) => withNodeSignal(controller.signal, wait));
      controller.abort('stopped');
      await Promise.all(waits.map((wait) => assert.rejects(wait, { name: 'AbortError' })));
    });
  });
}
