import assert from 'node:assert/strict';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { makeIvr, openSandbox, PATIENT, runMain, runNote, startEngine } from './harness.js';

const MIB = 1024 * 1024;

/** The limit must end the script on its second line, with no handler run, and spare the engine. */
async function assertEndedBy(engine, setting, statements) {
  const { ivr, heard } = makeIvr();
  const guarded = `try {\n${statements}\n} catch (e) { ivr.log('caught') } finally { ivr.log('finally') }`;
  const message = new RegExp(
    `^note "test", line 2: .*; the limit is \\d+ \\(IVRD_LIMIT_${setting}\\)$`,
  );
  await assert.rejects(runMain(engine, guarded, { ivr }), { message });
  assert.deepEqual(
    heard.filter((entry) => entry !== undefined),
    [],
  );
  assert.equal(await runMain(engine, 'return ivr.play(1)'), 1);
  assert.equal(engine.instance.takesNewRuntimes, true);
}

async function countTurnsDuring(work) {
  let turns = 0;
  let timer = setImmediate(function count() {
    turns++;
    timer = setImmediate(count);
  });
  await work().finally(() => clearImmediate(timer));
  return turns;
}

describe('script limits', () => {
  describe('computing without waiting', () => {
    let engine;
    before(async () => {
      engine = await startEngine({ scriptBusyMs: 200, scriptBlockMs: 60_000 });
    });

    const BUSY = {
      'an endless loop': 'for (;;) {}',
      'a tree of calls': '(function f(n) { return n && f(n - 1) + f(n - 1) })(60)',
      'a loop of slow built-ins': 'var a = Array(300000).fill(0); do a.indexOf(1); while (true)',
      'a loop of methods that settle at once': 'while (true) ivr.play()',
      'an endless callback': 'var s = new Set([0]); s.forEach(n => { s.delete(n); s.add(n + 1) })',
    };
    for (const [name, statements] of Object.entries(BUSY)) {
      it(`ends ${name}, and lets the event loop turn meanwhile`, async () => {
        const turns = await countTurnsDuring(() =>
          assertEndedBy(engine, 'SCRIPT_BUSY_MS', statements),
        );
        assert.ok(turns > 5, `${turns} turns`);
      });
    }

    it('gives the event loop a turn after each turn of each busy script', async () => {
      let ranInThisTurn = new Set();
      let most = 0;
      let turns = 0;
      let timer = setImmediate(function count() {
        // They all begin in one turn of the event loop, which is left out.
        if (turns++ > 0) most = Math.max(most, ranInThisTurn.size);
        ranInThisTurn = new Set();
        timer = setImmediate(count);
      });
      const scripts = [1, 2, 3, 4].map((id) => {
        const { ivr } = makeIvr({ immediate: { mark: () => void ranInThisTurn.add(id) } });
        return assert.rejects(runMain(engine, 'for (;;) ivr.mark()', { ivr }), /SCRIPT_BUSY_MS/);
      });
      await Promise.all(scripts).finally(() => clearImmediate(timer));
      assert.equal(most, 1);
    });

    it('starts counting afresh after each real wait', async () => {
      // Not a timer, which on a busy machine can be due before the event loop has turned.
      const { ivr } = makeIvr({ blocking: { pause: () => nextTurn().then(() => nextTurn()) } });
      const statements = `for (var i = 0; i < 8; i++) {
        for (var end = Date.now() + 50; Date.now() < end; ); ivr.pause() } return i`;
      assert.equal(await runMain(engine, statements, { ivr }), 8);
    });
  });

  describe('what cannot yield', () => {
    let engine;
    before(async () => {
      engine = await startEngine({ scriptBusyMs: 60_000 });
    });

    const BLOCKING = {
      'a runaway regular expression': '/(a+)+$/.test("a".repeat(60) + "b")',
      'a getter': '({ get a() { for (;;) try { for (;;); } catch (e) {} } }).a',
      'promise executors': '"" + { toString() { for (;;) new Promise(() => { for (;;); }) } }',
      'an endless chain of promises': '(async () => { for (;;) await 0 })(); ivr.play()',
    };
    for (const [name, statements] of Object.entries(BLOCKING)) {
      it(`ends ${name}`, () => assertEndedBy(engine, 'SCRIPT_BLOCK_MS', statements));
    }

    const BUILT_INS = {
      'a walk over an endless array-like': '[].indexOf.call({ length: 2 ** 50 }, 1)',
      'a walk that only native code starts': '"" + { length: 2 ** 50, toString: [].reverse }',
      'a slow search of text': '"a".repeat(4e6).indexOf("a".repeat(2e6) + "b")',
    };
    for (const [name, statement] of Object.entries(BUILT_INS)) {
      it(`breaks off ${name}, while a waiting script goes on`, async () => {
        let release;
        const gate = new Promise((resolve) => (release = resolve));
        const later =
          'var kept = ["a"]; ivr.wait(); return kept.concat("b".repeat(1e6)).join("").length';
        const waiting = runMain(engine, later, makeIvr({ blocking: { wait: () => gate } }));

        const { ivr, heard } = makeIvr();
        await assert.rejects(
          runMain(engine, `try { ${statement} } finally { ivr.log('finally') }`, { ivr }),
          /^Error: note "test".* in a built-in .*IVRD_LIMIT_SCRIPT_BLOCK_MS/,
        );
        assert.deepEqual(heard, []);
        release();
        assert.equal(await waiting, 1_000_001);
        assert.equal(await runMain(engine, 'return ivr.play(1)'), 1);
      });
    }

    it('breaks off a second built-in in an interpreter that has already lost one', async () => {
      const { ivr } = makeIvr({ blocking: { pause: () => sleep(20) } });
      const statements = 'ivr.pause(); [].indexOf.call({ length: 2 ** 50 }, 1)';
      const both = [1, 2].map(() => runMain(engine, statements, { ivr }));
      await Promise.all(both.map((script) => assert.rejects(script, /in a built-in/)));
    });

    it('lets a built-in parse a reply of several megabytes', async () => {
      const reply = JSON.stringify(Array(30_000).fill({ id: 1, text: 'x'.repeat(100) }));
      const { ivr } = makeIvr({ blocking: { fetch: async () => reply } });
      assert.equal(await runMain(engine, 'return JSON.parse(ivr.fetch()).length', { ivr }), 30_000);
    });

    it('does not count a stall of the host', async () => {
      const stall = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 60).length;
      const statements =
        'return { get a() { for (var i = 0; i < 5; i++) Date.now(); return i } }.a';
      assert.equal(await runMain(engine, statements, { now: stall }), 5);
    });

    it('takes a large reply from the host', async () => {
      const rows = Array.from({ length: 10_000 }, (_, id) => ({
        id,
        name: `n${id}`,
        tags: [1, 2, 3],
      }));
      const { ivr } = makeIvr({ blocking: { query: async () => rows } });
      assert.equal(await runMain(engine, 'return ivr.query()[9999].name', { ivr }), 'n9999');
    });

    it('lets a long sort yield', async () => {
      const statements = `return Array.from({ length: 5000 }, (_, i) => i * 7919 % 5000).sort((a, b) => a - b)[4999]`;
      assert.equal(await runMain(engine, statements), 4999);
    });

    it('refuses to walk an array indexed by a phone number', async () => {
      const statements = 'var seen = []; seen[2125550100] = true; seen.push(1); seen.indexOf(2)';
      await assert.rejects(
        runMain(engine, statements),
        /line 1: RangeError: indexOf\(\) cannot walk/,
      );
    });
  });

  describe('memory', () => {
    let engine;
    before(async () => {
      engine = await startEngine({ ...PATIENT, scriptMemoryBytes: 4 * MIB });
    });

    const GREEDY = {
      'pieces of text': 'for (var a = []; ; ) a.push("x".repeat(100000))',
      'small objects': 'for (var list = null; ; ) list = { list }',
      'a Map': 'for (var m = new Map(), i = 0; ; i++) m.set(i, "x".repeat(1000))',
      'one huge buffer': 'new ArrayBuffer(1e9)',
      'one huge string': '"x".repeat(5e8)',
      'one huge array': 'Array.from({ length: 1e9 })',
    };
    for (const [name, statements] of Object.entries(GREEDY)) {
      it(`ends a script that takes ${name}`, () =>
        assertEndedBy(engine, 'SCRIPT_MEMORY_BYTES', statements));
    }

    it('ends a script that is handed too much', async () => {
      const fetch = () => 'x'.repeat(8 * MIB);
      const { ivr } = makeIvr({
        immediate: { now: fetch },
        blocking: { later: async () => fetch() },
      });
      for (const method of ['now', 'later']) {
        await assert.rejects(runMain(engine, `ivr.${method}()`, { ivr }), /line 1: .*MEMORY_BYTES/);
      }
      assert.equal(engine.instance.takesNewRuntimes, true);
    });

    it('does not count garbage, even in cycles', async () => {
      const statements =
        'for (var i = 0; i < 200; i++) { var o = { text: "x".repeat(100000) }; o.o = o } return i';
      assert.equal(await runMain(engine, statements), 200);
    });
  });

  describe('depth and size', () => {
    let engine;
    before(async () => {
      engine = await startEngine({ ...PATIENT, nesting: 3 });
    });

    it('allows exec up to the limit, and no further', async () => {
      const source = (depth) => `function main(ivr, n = 0) {
        try { return n < ${depth} ? ivr.exec('test', 'main', n + 1) : n } catch (e) { return 'caught' } }`;
      assert.equal(await runNote(engine, source(3)), 3);
      await assert.rejects(runNote(engine, source(4)), /line 2: .* 3 \(IVRD_LIMIT_NESTING\)$/);
    });

    it('counts bodies that run each other', async () => {
      const sandbox = openSandbox(engine);
      const again = () => sandbox.runBody('body', 'try { ivr.again() } catch (e) {}', { ivr });
      const { ivr } = makeIvr({ blocking: { again } });
      await assert.rejects(again(), /^Error: body, line 1: .*IVRD_LIMIT_NESTING/);
      sandbox.close();
    });

    const BOTTOMLESS = {
      functions: '(function f() { f() })()',
      getters: '({ get a() { return this.a } }).a',
      toString: 'var o = { toString: () => [o].join() }; "" + o',
      generators: '[...(function* g() { yield* g() })()]',
      'JSON.parse': 'JSON.parse("[".repeat(200000))',
      'JSON.stringify': 'for (var a = [], i = 0; i < 50000; i++) a = [a]; JSON.stringify(a)',
      join: 'for (var a = [], i = 0; i < 50000; i++) a = [a]; String(a)',
      flat: 'var a = []; a[0] = a; a.flat(Infinity)',
      proxies: 'for (var p = {}, i = 0; i < 50000; i++) p = new Proxy(p, {}); p.a',
      'bound functions':
        'for (var f = () => 1, i = 0; i < 5000; i++) f = Object.defineProperty(f.bind(), "name", { value: "" }); f()',
      'a regular expression': 'new RegExp("(?:".repeat(100000) + ")".repeat(100000))',
      'brackets in eval': 'eval("[".repeat(100000))',
      'brackets that only QuickJS finds too deep':
        'eval("(".repeat(400) + "f(".repeat(150) + ")".repeat(550))',
    };
    for (const [name, statements] of Object.entries(BOTTOMLESS)) {
      it(`turns recursion through ${name} into an error`, async () => {
        const guarded = `try { ${statements} } catch (e) { return ivr.play(e.message) }`;
        assert.match(await runMain(engine, guarded), /stack|recursion|too deeply/);
        assert.equal(engine.instance.takesNewRuntimes, true);
      });
    }

    it('runs long chains of calls, sums and else-ifs', async () => {
      assert.equal(await runMain(engine, `return ""${'.concat("a")'.repeat(200)}.length`), 200);
      assert.equal(await runMain(engine, `return 0${' + 1'.repeat(1000)}`), 1000);
      assert.equal(await runMain(engine, `${'if (ivr.log()) {} else '.repeat(300)} return 1`), 1);
    });

    it('refuses a note that is too long', async () => {
      await assert.rejects(runNote(engine, `//${'x'.repeat(MIB)}`), {
        message: `note "test" is ${MIB + 2} bytes long; the limit is ${MIB} (IVRD_LIMIT_NOTE_BYTES)`,
      });
    });

    it('runs a note of nearly that length within the default limits', async () => {
      const menu = (n) =>
        `function menu${n}(ivr) { ${'if (ivr.play("{a}") == "1") ivr.log("pressed");\n'.repeat(10)} return ${n} }`;
      const menus = Array.from({ length: 2000 }, (_, n) => menu(n)).join('\n');
      const source = `${menus} function main(ivr) { return menu1999(ivr) }`;
      assert.ok(source.length > 0.95 * MIB);
      assert.equal(await runNote(await startEngine(), source), 1999);
    });
  });
});
