import assert from 'node:assert/strict';
import { makeIvr, openSandbox, runMain, runNote, startEngine } from './harness.js';

describe('script errors', () => {
  let engine;
  before(async () => {
    engine = await startEngine();
  });

  const ON_LINE_3 = {
    'an undefined name': ['ivr.play(1);\n\nvar a = cid;', "ReferenceError: 'cid' is not defined"],
    'an undefined name among arguments': [
      'ivr.play(1,\n2,\ncid);',
      "ReferenceError: 'cid' is not defined",
    ],
    'a property of null': ['var a = null;\n\na.b;', "TypeError: cannot read property 'b' of null"],
    'what is not a function': ['var a = { b: 1 };\n\na.b();', 'TypeError: a.b is not a function'],
    'a link of a chain': ['"a"\n.trim()\n.nope();', 'TypeError: "a".trim().nope is not a function'],
    'what is not a constructor': ['var A = 1;\n\nnew A();', 'TypeError: A is not a constructor'],
    'a method that the host lacks': [
      '\n\nivr.plya();',
      'TypeError: ivr.plya is not a function: IVR has no method "plya"',
    ],
    'a failing host method': ['\n\nivr.fail("busy");', 'Error: busy'],
    'a failing built-in': ['\n\n"a".repeat(-1);', 'RangeError: invalid repeat count'],
    'a built-in that fails after its callback is found': [
      '\n\n[].reduce(() => 1);',
      'TypeError: reduce of an empty array with no initial value',
    ],
    'a callback': [
      '[1].forEach(function () {\nivr.play(1);\ncid;\n});',
      "ReferenceError: 'cid' is not defined",
    ],
    'a thrown string': [
      'try {\n\nthrow "no";\n} finally {\nivr.play(1); }',
      'uncaught exception: no',
    ],
    'a thrown object': ['\n\nthrow { code: 7 };', 'uncaught exception: {"code":7}'],
    'a thrown null': ['\n\nthrow null;', 'uncaught exception: null'],
    'an error thrown again': [
      'try {\n\nivr.fail("first");\n} catch (e) {\nthrow e; }',
      'Error: first',
    ],
    'an error of a class of its own': [
      'class E extends Error {}\n\nthrow new E("mine");',
      'Error: mine',
    ],
    'code given to eval': [
      '\n\neval("1;\\n\\n\\n\\ncid");',
      "ReferenceError: 'cid' is not defined",
    ],
    'a syntax error in eval': [
      '\n\neval("1 +");',
      'SyntaxError: Unexpected token, in the text given to eval',
    ],
    'CRLF line endings': ['\r\n\r\ncid;', "ReferenceError: 'cid' is not defined"],
    'circular data': [
      'var a = {};\na.a = a;\nivr.play(a);',
      'TypeError: cannot pass data that is circular',
    ],
  };
  for (const [name, [statements, text]] of Object.entries(ON_LINE_3)) {
    it(`gives the line of ${name}`, async () => {
      await assert.rejects(runMain(engine, statements), {
        message: `note "test", line 3: ${text}`,
      });
    });
  }

  it('survives a thrown value that cannot be printed', async () => {
    const thrower = runMain(engine, 'throw { toString() { throw 1 } }');
    await assert.rejects(thrower, /line 1: uncaught exception that cannot be shown/);
  });

  it('names the inner note of an exec', async () => {
    const notes = {
      test: 'function main(ivr) { ivr.exec("inner", "f") }',
      inner: '\uFEFFfunction f(ivr) {\nivr.fail("deep") }',
    };
    await assert.rejects(runNote(engine, notes), { message: 'note "inner", line 2: Error: deep' });
  });

  it('names the place of a body', async () => {
    const sandbox = openSandbox(engine);
    await assert.rejects(sandbox.runBody('flow "a", module "b"', '\ncid', {}), {
      message: `flow "a", module "b", line 2: ReferenceError: 'cid' is not defined`,
    });
    sandbox.close();
  });

  it('says that a note is missing', async () => {
    await assert.rejects(runNote(engine, {}), { message: 'there is no note "test"' });
    await assert.rejects(runMain(engine, 'ivr.exec("other", "f")'), {
      message: 'note "test", line 1: Error: there is no note "other"',
    });
  });

  it("lists a note's functions when one is missing", async () => {
    await assert.rejects(runNote(engine, 'function a() {}\nvar b = () => {}, main = String(1);'), {
      message: 'note "test" has no function "main"; it has a, b',
    });
    await assert.rejects(
      runMain(engine, 'ivr.exec("test", "parseInt")'),
      /has no function "parseInt"/,
    );
  });

  it('reports a syntax error with its column', async () => {
    await assert.rejects(runNote(engine, '\nvar = 1'), {
      message: 'note "test", line 2, column 5: SyntaxError: Unexpected token',
    });
  });

  const CANNOT_WAIT = {
    'a getter': '({ get a() { return ivr.play(1) } }).a',
    toString: '"" + { toString() { return [1].map(() => ivr.play(1))[0] } }',
    'a generator': '[...(function* () { ivr.play(1) })()]',
    'a class field': 'new (class { a = ivr.play(1) })',
    'an async function': 'return (async () => { await 0; await ivr.play(1) })()',
    'a JSON callback': 'JSON.parse("1", ivr.play)',
  };
  for (const [where, statements] of Object.entries(CANNOT_WAIT)) {
    it(`refuses to wait in ${where}, before the method starts`, async () => {
      const { ivr, heard } = makeIvr();
      await assert.rejects(
        runMain(engine, statements, { ivr }),
        /line 1: Error: IVR\.play\(\) cannot wait here/,
      );
      assert.deepEqual(heard, []);
    });
  }
});
