import assert from 'node:assert/strict';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { makeIvr, startEngine } from './harness.js';

/** Unlike the harness, this gives every call the same note, as a snapshot does. */
async function call(engine, note, ivr = makeIvr().ivr, parameter = '', options = {}) {
  const sandbox = engine.open({ findNote: () => note, now: Date.now, ...options });
  try {
    return await sandbox.callNote('test', 'main', [ivr, parameter]);
  } finally {
    sandbox.close();
  }
}

const noteOf = (source) => ({ name: 'test', source });

describe('sandboxes that start from one template', () => {
  let engine;
  before(async () => {
    engine = await startEngine();
  });

  it('keep their changes to built-ins, host objects and globals apart, turn after turn', async () => {
    const note = noteOf(`var runs = (globalThis.runs || 0) + 1;
      function main(ivr, mine) {
        var before = [runs, Object.prototype.owner, ivr.owner, typeof Math.abs, main.owner];
        globalThis.runs = runs;
        Object.prototype.owner = ivr.owner = Math.abs = main.owner = mine;
        delete Array.prototype.flat;
        for (var round = 0; round < 5; round++) {
          // These outgrow tables that are in the template, and make the collector visit it.
          for (var i = 0; i < 200; i++) String.prototype[mine + round + i] = { text: mine.repeat(200) };
          ivr.play();
        }
        var after = [{}.owner, ivr.owner, Math.abs, main.owner, ''[mine + 4 + 199].text[0]];
        return before.join() + ' ' + after.join('') + ' ' + Object.keys(String.prototype).length;
      }`);
    for (const names of ['abc', 'de']) {
      const results = await Promise.all(
        [...names].map((name) => call(engine, note, undefined, name)),
      );
      assert.deepEqual(
        results,
        [...names].map((name) => `1,,,function, ${name.repeat(5)} 1000`),
      );
    }
  });

  it('draw different random numbers', async () => {
    const note = noteOf('function main() { return Math.random() }');
    const numbers = new Set();
    for (let count = 0; count < 5; count++) numbers.add(await call(engine, note));
    assert.equal(numbers.size, 5);
  });

  it('each get the methods and libraries of their own call', async () => {
    const note = noteOf('function main(ivr) { return typeof ivr.extra + " " + typeof helper }');
    const library = { name: 'l', globals: ['helper'], stringMethods: [], variables: () => ({}) };
    const libraries = [{ ...library, source: 'return { helper: 1 }' }];
    for (let round = 0; round < 2; round++) {
      const { ivr } = makeIvr({ immediate: { extra: () => 1 } });
      assert.equal(await call(engine, note), 'undefined undefined');
      assert.equal(await call(engine, note, ivr), 'function undefined');
      assert.equal(await call(engine, note, ivr, '', { libraries }), 'function number');
    }
  });

  it('go on when the template is dropped, whose memory is then used again', async () => {
    const source = `function main(ivr) { return ivr.play() + "${'x'.repeat(50_000)}".length }`;
    async function outliveTemplate() {
      const note = noteOf(source);
      async function play() {
        engine.templates.prepared.clear();
        return call(engine, noteOf('function main() { return "y".repeat(60000).length }'));
      }
      assert.equal(await call(engine, note, makeIvr({ blocking: { play } }).ivr), 110_000);
    }
    function endOfUsedMemory() {
      const block = engine.instance.heap.allocate(8_000_000);
      engine.instance.heap.release(block);
      return block;
    }
    await outliveTemplate();
    const end = endOfUsedMemory();
    for (let round = 0; round < 30; round++) await outliveTemplate();
    assert.ok(endOfUsedMemory() - end < 500_000);
  });

  it('give back a great many blocks in steps, between which the event loop turns', async () => {
    const { heap } = engine.instance;
    const note = noteOf('function main() { for (var i = 0; i < 20000; i++) globalThis[i] = {} }');
    let released = 0;
    const sandbox = engine.open({ findNote: () => note, now: Date.now });
    await sandbox.callNote('test', 'main', []);
    heap.release = (block) => {
      released++;
      Object.getPrototypeOf(heap).release.call(heap, block);
    };
    try {
      sandbox.close();
      assert.ok(released < 10_000);
      for (let turn = 0; turn < 20; turn++) await nextTurn();
      assert.ok(released > 20_000);
    } finally {
      delete heap.release;
    }
  });

  it('keep nothing of the scripts that have ended', async () => {
    const note = noteOf('function main() {}');
    const sandbox = engine.open({ findNote: () => note, now: Date.now });
    let held = 0;
    sandbox.meter.mayHold = (bytes) => {
      held = bytes;
      return true;
    };
    async function heldAfter(runs) {
      for (let run = 0; run < runs; run++) await sandbox.callNote('test', 'main', []);
      return held;
    }
    const before = await heldAfter(20);
    const growth = (await heldAfter(500)) - before;
    sandbox.close();
    assert.ok(growth < 2000, `${growth} bytes more`);
  });

  it('count the parsed note against the memory limit in every call', async () => {
    const small = await startEngine({ scriptMemoryBytes: 500_000 });
    const parsed = `var text = "${'x'.repeat(200_000)}";`;
    const note = noteOf(`${parsed} function main() { new ArrayBuffer(250000) }`);
    for (let round = 0; round < 2; round++) await assert.rejects(call(small, note), /MEMORY_BYTES/);
  });
});
