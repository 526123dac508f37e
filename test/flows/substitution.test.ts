import assert from 'node:assert/strict';
import fc from 'fast-check';
import { parseOverrides } from '../../src/flows/overrides.js';
import { joinPlaylist, substitute } from '../../src/flows/substitution.js';
import { parsePlaylist } from '../../src/prompts/playlist.js';
import { joinParts } from '../../src/services/text-part.js';

const SEEDED = { seed: 20261220, numRuns: 1000 };
const MODULES = ['input', 'a.b', '入力 1'];

function names(value: (reference: string) => string) {
  return {
    hasModule: (module: string) => MODULES.includes(module),
    result: (module: string) => value(module),
    value: (module: string, key: string) => value(`${module}/${key}`),
  };
}

const awkward = fc.string({ unit: fc.constantFrom(...'[]<>{}().=#\n x1', 'input', '[input]') });

describe('substitution', () => {
  const examples = {
    '[input]<input.timeout>': '«input»«input/timeout»',
    '<a.b.key> [入力 1] <.wide>': '«a.b/key» «入力 1» «/wide»',
    '{"ids":[[input],[1]]}': '{"ids":[«input»,[1]]}',
    '<id n="[input]"><input.id></id>': '<id n="«input»">«input/id»</id>',
    'a < [input] AND b > <input.max>': 'a < «input» AND b > «input/max»',
    '[Input] [ input] <input> <other.key> <...> <input.>': null,
    '<speak><break time="0.5s"/></speak>': null,
  };
  for (const [text, expected] of Object.entries(examples)) {
    it(`reads ${text}`, () => {
      const marked = names((name) => `«${name}»`);
      assert.equal(joinParts(substitute([text], marked)), expected ?? text);
    });
  }

  it('changes nothing but references', () => {
    const echo = {
      ...names(String),
      result: (module: string) => `[${module}]`,
      value: (module: string, key: string) => `<${module}.${key}>`,
    };
    fc.assert(
      fc.property(awkward, (text) => joinParts(substitute([text], echo)) === text),
      SEEDED,
    );
  });

  it('never reads a value again, even in another flow', () => {
    fc.assert(
      fc.property(awkward, (value) => {
        const [first, second] = [names(() => value), names(() => 'again')];
        const once = substitute(['a[input]b'], first);
        assert.deepEqual(substitute(once, second), ['a', { value }, 'b']);
      }),
      SEEDED,
    );
  });

  it('does not let a value add an override', () => {
    fc.assert(
      fc.property(awkward, (value) => {
        const overrides = parseOverrides(['a.x=', { value }, '\nb=2']);
        const read = overrides.map((override) => [override.path, joinParts(override.value)]);
        assert.deepEqual(read, [
          ['a.x', value],
          ['b', '2'],
        ]);
      }),
      SEEDED,
    );
  });

  it('does not let a value between brackets add to a playlist', () => {
    fc.assert(
      fc.property(awkward, (value) => {
        const items = parsePlaylist(joinPlaylist(['{name:', { value }, '}(x', { value }, ')']));
        assert.deepEqual(
          items.map(({ kind }) => kind),
          ['spoken', 'file'],
        );
      }),
      SEEDED,
    );
  });
});
