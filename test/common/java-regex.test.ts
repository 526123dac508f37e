import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { newQuickJSWASMModuleFromVariant } from 'quickjs-emscripten-core';
import { UserError } from '../../src/common/errors.js';
import { translateJavaRegex } from '../../src/common/java-regex/translate.js';
import { wholeMatcher } from '../../src/common/java-regex/whole-match.js';
import { DEFAULT_LIMITS } from '../../src/common/limits.js';

const fixture = new URL('../fixtures/java-regex/expected.json', import.meta.url);
const { texts, cases } = JSON.parse(readFileSync(fixture, 'utf8'));
const valid = cases.filter((each) => !each.error);

// Text, so that Node and QuickJS run the very same code.
const FIRST_MATCHES = `({ source, flags, groups }, texts) => texts.map((text) => {
  const match = new RegExp(source, flags).exec(text);
  return match && [match.index, ...groups.map((group) => match[group] ?? null)];
})`;

function differencesFromJava(evaluate) {
  return valid.flatMap(({ pattern, first }) => {
    const input = JSON.stringify([translateJavaRegex(pattern), texts]);
    const found = JSON.parse(evaluate(`JSON.stringify((${FIRST_MATCHES})(...${input}))`));
    return texts
      .map((text, i) => [pattern, text, JSON.stringify(first[i]), JSON.stringify(found[i])])
      .filter(([, , java, ours]) => java !== ours);
  });
}

describe('Java regular expressions', () => {
  it('match the same whole texts as the JDK', () => {
    const patient = { ...DEFAULT_LIMITS, scriptBlockMs: 60_000 };
    for (const { pattern, whole } of valid.filter((each) => each.pattern !== '^*$')) {
      assert.deepEqual([pattern, texts.filter(wholeMatcher(pattern, patient))], [pattern, whole]);
    }
  });

  it('find the same match and groups as the JDK, in Node', () => {
    assert.deepEqual(differencesFromJava(eval), []);
  });

  it('find the same match and groups as the JDK, in QuickJS', async () => {
    const variant = import('@jitl/quickjs-wasmfile-release-sync');
    const quickJs = await newQuickJSWASMModuleFromVariant(variant);
    assert.deepEqual(
      differencesFromJava((code) => quickJs.evalCode(code)),
      [],
    );
  });

  it('refuse what the JDK refuses', () => {
    const broken = cases.filter((each) => each.error);
    assert.ok(broken.length > 20);
    for (const { pattern } of broken) {
      assert.throws(() => wholeMatcher(pattern), UserError, pattern);
    }
  });

  it('take ^*$ for anything', () => {
    assert.deepEqual(texts.filter(wholeMatcher('^*$')), texts);
  });

  it('name what cannot be translated', () => {
    for (const pattern of [
      '\\Ga',
      '\\X',
      '\\2(a)(b)',
      '(?<=a?+)b',
      'a(?i)(b)\\1',
      '\\p{InRunic}',
    ]) {
      assert.throws(() => translateJavaRegex(pattern), /uses .+, which ivrd does not support/);
    }
    assert.throws(() => wholeMatcher('('.repeat(50_000)), /nested too deeply/);
  });

  it('stop a catastrophic match, and stay usable', () => {
    for (const pattern of ['(\\d+)+#', '(1|11)*#', `${'.*'.repeat(12)}#`]) {
      const matches = wholeMatcher(pattern);
      assert.throws(() => matches('1'.repeat(200)), /took too long.*IVRD_LIMIT_SCRIPT_BLOCK_MS/);
      assert.equal(matches('1#'), true);
    }
  });

  it('do not count a stall of the machine against a match', () => {
    const { cpuUsage } = process;
    process.cpuUsage = () => ({ user: 0, system: 0 });
    let looks = 0;
    const stallingText = {
      length: 200,
      toString() {
        if (looks++ === 0) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 60_000);
        return '1#';
      },
    };
    try {
      assert.equal(wholeMatcher('(\\d+)+#')(stallingText), true);
    } finally {
      process.cpuUsage = cpuUsage;
    }
  });

  it('give a valid expression or a UserError for any pattern', () => {
    const pieces = [...'ab1()[]{}^$.*+?|\\-&,<>=!:# ', '(?', '(?i)', '(?x)', '\\Q', '\\E', '{2}'];
    const patterns = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 8 });
    const property = fc.property(patterns, (pattern) => {
      try {
        const { source, flags } = translateJavaRegex(pattern);
        return new RegExp(source, flags).unicode;
      } catch (error) {
        return error instanceof UserError;
      }
    });
    fc.assert(property, { seed: 1, numRuns: 5000 });
  });
});
