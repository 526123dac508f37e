import assert from 'node:assert/strict';
import { checkSyntax } from '../../src/scripting/check.js';

function errorIn(source, kind = 'note') {
  const result = checkSyntax('note "a"', source, kind);
  assert.equal(result.ok, false);
  return result.error;
}

describe('checkSyntax', () => {
  it('lists the top-level functions', () => {
    const source = '\uFEFFfunction a() { function inner() {} }\r\nconst b = () => 1, c = 2;';
    assert.deepEqual(checkSyntax('note "a"', source, 'note'), { ok: true, functions: ['a', 'b'] });
  });

  it('gives the line and column of an error', () => {
    const { line, column, message } = errorIn('var a;\r\n  a b');
    assert.deepEqual([line, column], [2, 5]);
    assert.equal(message, 'note "a", line 2, column 5: SyntaxError: Unexpected token');
  });

  it('allows return at the top of a body only', () => {
    assert.equal(checkSyntax('module', 'return 1', 'body').ok, true);
    assert.match(errorIn('return 1').reason, /'return' outside of function/);
  });

  const LOOK_ALIKES = [
    ['an opening quote', 'ivr.play(“{a}”);', 10, /^“ is a typographic quote.*type " in its place/],
    ['a closing quote', 'ivr.play("{a}”);', 14, /^” is a typographic quote/],
    ['a quote further back', `f('a’, 'b');`, 5, /^’ is a typographic quote.*type ' in/],
    ['two closing quotes', `f("a”, "b”);`, 5, /^” is a typographic quote/],
    ['a full-width bracket', 'ivr.play（"a");', 9, /^（ is full-width punctuation; type \( in/],
    ['a full-width semicolon', 'f()；', 4, /^； is full-width punctuation/],
    ['a dash', 'a = 2 – 1', 7, /^– is a typographic dash; type - in/],
  ];
  for (const [name, source, column, reason] of LOOK_ALIKES) {
    it(`recognises ${name}`, () => {
      const error = errorIn(source);
      assert.match(error.reason, reason);
      assert.equal(error.column, column);
    });
  }

  it('does not blame a quote that only stands in a string', () => {
    assert.equal(checkSyntax('note', 'f("it’s “fine”（）")', 'note').ok, true);
    assert.equal(errorIn('f("it’s" 1)').reason, 'Unexpected token');
  });

  it("keeps the compiler's names from scripts", () => {
    assert.match(errorIn('var $$r').reason, /\$\$r is reserved/);
  });

  it('refuses source that is nested beyond reason', () => {
    assert.match(errorIn('('.repeat(100_000)).reason, /stack space|too deeply/);
    assert.match(errorIn(`a${'.b'.repeat(100_000)}`).reason, /too deeply/);
  });
});
