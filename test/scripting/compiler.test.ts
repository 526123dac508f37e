import assert from 'node:assert/strict';
import fc from 'fast-check';
import { compileScript } from '../../src/scripting/compiler/compile.js';
import { AWKWARD_PROGRAMS } from './awkward-programs.js';
import { assertAgreesWithNode } from './differential.js';
import { PATIENT, startEngine } from './harness.js';
import { randomProgram } from './random-programs.js';

const RUNS = Number(process.env.RANDOM_PROGRAMS ?? 200);
const SEED = Number(process.env.RANDOM_SEED ?? 2020);

describe('compiled scripts agree with Node', () => {
  let engine;
  before(async () => {
    engine = await startEngine(PATIENT);
  });

  for (const [topic, programs] of Object.entries(AWKWARD_PROGRAMS)) {
    describe(topic, () => {
      for (const [name, program] of Object.entries(programs)) {
        it(name, async () => {
          assert.match(await assertAgreesWithNode(engine, program), /^{"returned":/);
        });
      }
    });
  }

  it(`on ${RUNS} random programs`, async () => {
    const agrees = fc.asyncProperty(randomProgram, async (program) => {
      await assertAgreesWithNode(engine, program);
    });
    await fc.assert(agrees, { numRuns: RUNS, seed: SEED });
  }).timeout(RUNS * 500);
});

describe('compiled text', () => {
  const compile = (source) => compileScript('test', source, 'body').block;

  it('grows in step with the nesting of functions', () => {
    const nested = (depth) => compile('f(function (a = g()) {'.repeat(depth) + '})'.repeat(depth));
    assert.ok(nested(40).length < 2.1 * nested(20).length);
  });

  it('keeps every marker on its line', () => {
    const source = `new\nA(\nmark,\n)?.\nb\n(mark)\nthrow (\nmark\n)\nwith (\nmark\n)\nx = (\na\n) =>\nmark`;
    const markers = (text) => text.split('\n').map((line) => /^[^"]*\bmark\b/.test(line));
    assert.deepEqual(markers(compile(source)), markers(source));
  });
});
