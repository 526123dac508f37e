import assert from 'node:assert/strict';
import { HostObject } from '../../src/scripting/sandbox.js';
import { makeIvr, openSandbox, runMain, runNote, startEngine } from './harness.js';

describe('a sandbox', () => {
  let engine;
  before(async () => {
    engine = await startEngine();
  });
  afterEach(() => assert.equal(engine.openSandboxes, 0));

  describe('values', () => {
    it('copies data both ways, odd values included', async () => {
      const data = [NaN, -Infinity, -0, -1.5, undefined, null, '\0\uD800日本', { a: [true] }];
      const { ivr } = makeIvr({ immediate: { data: () => data } });
      assert.deepEqual(await runMain(engine, 'return ivr.play(ivr.data())', { ivr }), data);
    });

    it('honours toJSON, and passes an Error as text', async () => {
      const result = await runMain(
        engine,
        'return [new Date(0), { toJSON: () => 1 }, new TypeError("bad")]',
      );
      assert.deepEqual(result, ['1970-01-01T00:00:00.000Z', 1, 'TypeError: bad']);
    });

    it('keeps a key named __proto__ as data', async () => {
      const result = await runMain(engine, `return ivr.play(JSON.parse('{"__proto__":{"a":1}}'))`);
      assert.deepEqual(Object.entries(result), [['__proto__', { a: 1 }]]);
    });

    it('lets a script catch circular and over-deep data', async () => {
      const statements = `var loop = []; loop.push(loop);
        var deep = []; for (var i = 0; i < 100; i++) deep = [deep];
        return [loop, deep].map(data => { try { ivr.log(data) } catch (e) { return e.name } })`;
      assert.deepEqual(await runMain(engine, statements), ['TypeError', 'TypeError']);
    });

    it('keeps the identity of host objects, also of new ones', async () => {
      const logger = new HostObject('Logger', { blocking: { flush: async () => 'flushed' } });
      const { ivr } = makeIvr({ immediate: { getLogger: () => logger } });
      const statements = 'var l = ivr.getLogger(); return [l === ivr.getLogger(), l.flush(), l]';
      const [isSame, flushed, returned] = await runMain(engine, statements, { ivr });
      assert.deepEqual([isSame, flushed], [true, 'flushed']);
      assert.equal(returned, logger);
    });

    it('reads the time from its options', async () => {
      const times = await runMain(engine, 'return [Date.now(), +new Date()]', {
        now: () => 86_400_123,
      });
      assert.deepEqual(times, [86_400_123, 86_400_123]);
    });

    it('gives calls at the same instant different random numbers', async () => {
      const draw = () => runMain(engine, 'return Math.random()', { now: () => 0 });
      assert.notEqual(await draw(), await draw());
    });

    it('holds objects by reference', async () => {
      const statements = `var o = {}; ivr.setObject('o', o);
        var same = ivr.getObject('o') === o; ivr.removeObject('o');
        return [same, ivr.getObject('o'), ivr.getObject('constructor')]`;
      assert.deepEqual(await runMain(engine, statements), [true, null, null]);
    });

    it('waits inside a sort comparator and groupBy', async () => {
      const statements = `return [[2, 3, 1].sort((a, b) => ivr.play(a - b)),
        Object.groupBy([1, 2, 3], n => ivr.play(n % 2))]`;
      assert.deepEqual(await runMain(engine, statements), [[1, 2, 3], { 0: [2], 1: [1, 3] }]);
    });
  });

  describe('notes', () => {
    it('passes by reference through exec, and lets exceptions through', async () => {
      const notes = {
        test: `function main(ivr) {
          var o = {};
          try { ivr.exec('other', 'raise', o) } catch (e) { return [e === o, ivr.exec('other', 'echo', o) === o] }
        }`,
        other: 'function echo(ivr, p) { ivr.play(1); return p } function raise(ivr, p) { throw p }',
      };
      assert.deepEqual(await runNote(engine, notes), [true, true]);
    });

    it("runs a note's top level once a call, and lets it wait", async () => {
      const notes = {
        test: `function main(ivr) { $ivr = ivr; return [ivr.exec('other', 'next'), ivr.exec('OTHER', 'next')] }`,
        other: 'var count = $ivr.play(10); const next = () => ++count;',
      };
      assert.deepEqual(await runNote(engine, notes), [11, 12]);
      assert.deepEqual(await runNote(engine, notes), [11, 12]);
    });

    it("keeps two notes' functions apart, and finds them through this", async () => {
      const note = (word) => `function f_1(ivr) { return ivr.play('${word}') }
        function pick(ivr, key) { return this['f_' + key](ivr) }`;
      const notes = {
        test: `${note('mine')} function main(ivr) { return [ivr.exec('other', 'pick', 1), pick(ivr, 1)] }`,
        other: note('theirs'),
      };
      assert.deepEqual(await runNote(engine, notes), ['theirs', 'mine']);
    });

    it("shows a note's top level to this, indirect eval and Function", async () => {
      const source = `var v = 1; function main() {
        this.v++; (0, eval)('var v = v + 1');
        return [new Function('return v')(), 'main' in this, Object.keys(this)] }`;
      assert.deepEqual(await runNote(engine, source), [3, true, ['v', 'main']]);
    });

    it('runs a new version of a note', async () => {
      assert.equal(await runMain(engine, 'return 1'), 1);
      assert.equal(await runMain(engine, 'return 2'), 2);
    });
  });

  describe('bodies', () => {
    let sandbox;
    beforeEach(() => {
      sandbox = openSandbox(engine);
    });
    afterEach(() => sandbox.close());

    it('see their variables, and may declare them again', async () => {
      const result = sandbox.runBody('body', 'var a = a + 1; let b = 5; return [a, b, $c]', {
        a: 1,
        b: 2,
        $c: 3,
      });
      assert.deepEqual(await result, [2, 5, 3]);
    });

    it('run inside a blocking method, and share objects with the script that waits', async () => {
      const sub = () =>
        sandbox.runBody('inner', 'ivr.getObject("o").n = ivr.play(2); return 3', { ivr });
      const { ivr } = makeIvr({ blocking: { sub } });
      const outer = 'var o = {}; ivr.setObject("o", o); return [ivr.sub(), o.n]';
      assert.deepEqual(await sandbox.runBody('outer', outer, { ivr }), [3, 2]);
    });

    it('run on after an earlier one has failed', async () => {
      await assert.rejects(sandbox.runBody('first', 'kept = 1; throw 1', {}));
      assert.equal(await sandbox.runBody('second', 'return kept', {}), 1);
    });

    it('end when stopped in a wait, and run no finally', async () => {
      const hang = () => new Promise(() => setImmediate(() => sandbox.stop('time is up')));
      const { ivr, heard } = makeIvr({ blocking: { hang } });
      const body = sandbox.runBody('body', 'try {\nivr.hang() } finally { ivr.log(1) }', { ivr });
      await assert.rejects(body, { message: 'body, line 2: time is up' });
      assert.deepEqual(heard, []);
    });

    it('end when a method that they call closes the sandbox', async () => {
      const { ivr, heard } = makeIvr({ immediate: { close: () => sandbox.close() } });
      const body = sandbox.runBody('body', 'try { ivr.close() } finally { ivr.log(1) }', { ivr });
      await assert.rejects(body, { message: 'body, line 1: the sandbox is closed' });
      await assert.rejects(sandbox.runBody('late', '', {}), {
        message: 'late: the sandbox is closed',
      });
      assert.deepEqual(heard, []);
    });
  });

  describe('libraries', () => {
    function makeLibrary() {
      const library = {
        loads: 0,
        name: 'text',
        globals: ['Speaker'],
        stringMethods: ['equals'],
        source: `return {
          Speaker: class { say(text) { return host.play(text) } refuse() { throw new Error('no') } },
          equals(other) { return String(this) === other },
        }`,
        variables() {
          library.loads++;
          return { host: makeIvr().ivr };
        },
      };
      return library;
    }

    it('are loaded once, on first use, and may wait', async () => {
      const library = makeLibrary();
      await runMain(engine, 'ivr.play(1)', { libraries: [library] });
      assert.equal(library.loads, 0);
      const result = await runMain(engine, 'return new Speaker().say("a").equals("a")', {
        libraries: [library],
      });
      assert.deepEqual([result, library.loads], [true, 1]);
    });

    it("fail at the user's line", async () => {
      const failing = runMain(engine, '\n\n\n\nnew Speaker().refuse()', {
        libraries: [makeLibrary()],
      });
      await assert.rejects(failing, { message: 'note "test", line 5: Error: no' });
    });
  });
});
