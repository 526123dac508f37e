import assert from 'node:assert/strict';
import { makeIvr, openSandbox, runMain, startEngine } from './harness.js';

describe('isolation between calls', () => {
  let engine;
  before(async () => {
    engine = await startEngine();
  });

  it('gives each call fresh globals and built-ins', async () => {
    const statements =
      'var seen = [typeof mark, typeof [].mark]; mark = Array.prototype.mark = 1; ivr.play(1); return seen';
    const results = await Promise.all([1, 2, 3].map(() => runMain(engine, statements)));
    assert.deepEqual(results, Array(3).fill(['undefined', 'undefined']));
  });

  it("offers nothing of Node's", async () => {
    const statements = `return ivr.play.constructor('return [typeof process, typeof require, typeof std, typeof os]')()`;
    assert.deepEqual(await runMain(engine, statements), Array(4).fill('undefined'));
    await assert.rejects(runMain(engine, 'return import("node:fs")'), /could not load module/);
  });

  it('works for a script that brings its own JSON and array helpers', async () => {
    const statements = `JSON = { parse() {}, stringify() {} };
      Array.prototype.toJSON = () => 'list'; Object.prototype.extra = function () {};
      return ivr.play('a') + ivr.play({ b: 1 }).b`;
    assert.equal(await runMain(engine, statements), 'a1');
  });

  const VANDALISM = [
    'Array.prototype[Symbol.iterator] = function* () { yield {} }',
    'Object.getPrototypeOf(function* () {}).prototype.next = () => ({ done: true, value: "}" })',
    'WeakMap.prototype.get = Map.prototype.get = () => ({ id: 99 })',
    'for (var name of Object.getOwnPropertyNames(globalThis)) delete this[name]',
  ];
  for (const statement of VANDALISM) {
    it(`fails only the call that runs: ${statement}`, async () => {
      const broken = runMain(engine, `${statement}; ivr.log([ivr]); ivr.play([ivr]); throw 1`);
      await assert.rejects(broken, /^Error: note "test"/);
      assert.equal(await runMain(engine, 'return ivr.play(1)'), 1);
    });
  }

  it('starts a fresh interpreter after a crash, while waiting calls go on', async () => {
    let release;
    const gate = new Promise((resolve) => (release = resolve));
    const waiting = runMain(
      engine,
      'return ivr.wait()',
      makeIvr({ blocking: { wait: () => gate } }),
    );
    const before = engine.instance;
    // QuickJS reads the clock from C code, so this unwinds it as a trap would.
    const now = () => assert.fail('no clock');
    await assert.rejects(
      runMain(engine, 'Date.now()', { now }),
      /crashed its interpreter: no clock/,
    );
    assert.equal(await runMain(engine, 'return ivr.play(1)'), 1);
    assert.notEqual(engine.instance, before);
    release('still here');
    assert.equal(await waiting, 'still here');
  });

  it('gives all memory back, however a call ends', async () => {
    const own = await startEngine({ scriptMemoryBytes: 2_000_000 });
    const { instance } = own;
    const HOLD = 'var o = { text: "x".repeat(500000) }; o.self = o; ivr.setObject("o", o);';
    const ENDINGS = ['', 'throw o', 'ivr.hang()', 'for (var a = []; ; ) a.push(o.text.repeat(2))'];
    async function runAll() {
      for (const ending of ENDINGS) {
        const sandbox = openSandbox(own);
        const { ivr } = makeIvr({ blocking: { hang: async () => sandbox.close() } });
        await Promise.allSettled([sandbox.runBody('body', HOLD + ending, { ivr })]);
        sandbox.close();
        sandbox.close();
      }
    }
    await runAll();
    const size = instance.module.HEAPU8.length;
    for (let round = 0; round < 40; round++) await runAll();
    assert.equal(instance.module.HEAPU8.length, size);
    assert.equal(instance.takesNewRuntimes, true);
    assert.equal(own.openSandboxes, 0);
  });
});
