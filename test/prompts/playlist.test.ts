import assert from 'node:assert/strict';
import fc from 'fast-check';
import { UserError } from '../../src/common/errors.js';
import { parsePlaylist } from '../../src/prompts/playlist.js';

const RUNS = { seed: 2020, numRuns: 500 };

describe('playlist grammar', () => {
  it('reads every kind of item, across spaces and line breaks', () => {
    assert.deepEqual(parsePlaylist(' {ring}12 3\r\n#A ( /a/b.ul )\t{ Number : -1.5 }{ご案内 1}'), [
      { kind: 'prompt', name: 'ring' },
      { kind: 'keys', keys: '123#A' },
      { kind: 'file', path: '/a/b.ul' },
      { kind: 'spoken', form: 'number', value: '-1.5' },
      { kind: 'prompt', name: 'ご案内 1' },
    ]);
    assert.deepEqual(parsePlaylist(' \n'), []);
  });

  it('keeps balanced parentheses in a path, and colons in a value or a name', () => {
    assert.deepEqual(parsePlaylist('(C:\\Program Files (x86)\\a.ul){tts_g:At 1:30 :)}{a:b}'), [
      { kind: 'file', path: 'C:\\Program Files (x86)\\a.ul' },
      { kind: 'spoken', form: 'tts_g', value: 'At 1:30 :)' },
      { kind: 'prompt', name: 'a:b' },
    ]);
  });

  for (const [text, message] of [
    ['{a}{b', /position 4: this "\{" is never closed/],
    ['{a{b}', /position 1: this "\{" is never closed/],
    ['12(a (b).ul', /position 3: this "\(" is never closed/],
    ['{a}}', /position 4: unexpected "\}"/],
    ['welcome', /position 1: unexpected "w"; write \{prompt\}/],
    ['1😀', /position 2: unexpected "😀"/],
    ['{a}{ }', /position 4: there is no name/],
    ['()', /position 1: there is no name/],
  ] as const) {
    it(`names the position of the mistake in ${text}`, () => {
      assert.throws(() => parsePlaylist(text), message);
    });
  }

  it('quotes only the neighbourhood of a mistake in a long playlist', () => {
    assert.throws(
      () => parsePlaylist(`${'{a}'.repeat(5000)}?${'{b}'.repeat(5000)}`),
      ({ message }) => message.length < 200 && message.includes('{a}?{b}'),
    );
  });

  const text = fc.stringMatching(/^[a-z0-9é声][a-z0-9é声 ./\\-]{0,10}[a-z0-9é声]$/);
  const form = fc.constantFrom('number', 'digits', 'date', 'time', 'name', 'tts', 'tts_g');
  const bracketed = fc.oneof(
    text.map((name) => ({ item: { kind: 'prompt', name }, written: `{${name}}` })),
    fc
      .oneof(
        text,
        text.map((inner) => `{a} (${inner}(x))`),
      )
      .map((path) => ({ item: { kind: 'file', path }, written: `(${path})` })),
    fc.tuple(form, text).map(([form, value]) => ({
      item: { kind: 'spoken', form, value },
      written: `{${form}:${value}}`,
    })),
  );
  const keys = fc.stringMatching(/^[0-9A-D*#]{0,4}$/);
  const gap = fc.constantFrom('', ' ', '\n', '\r\n\t');
  const playlist = fc.array(fc.tuple(bracketed, gap, keys)).map((parts) => ({
    written: parts.map(([{ written }, gap, keys]) => written + gap + keys + gap).join(''),
    items: parts.flatMap(([{ item }, , keys]) => (keys ? [item, { kind: 'keys', keys }] : [item])),
  }));

  it('reads back any playlist as it was written', () => {
    const readsBack = ({ written, items }) => assert.deepEqual(parsePlaylist(written), items);
    fc.assert(fc.property(playlist, readsBack), RUNS);
  });

  it('points at the exact place of a stray character after any playlist', () => {
    const pointsAtIt = ({ written }, stray) => {
      const position = new RegExp(`at position ${written.length + 1}:`);
      assert.throws(() => parsePlaylist(written + stray), position);
    };
    fc.assert(fc.property(playlist, fc.constantFrom(...'{}()eE,'), pointsAtIt), RUNS);
  });

  it('fails on any other text only with a UserError that points inside it', () => {
    const noise = fc.string({ unit: fc.constantFrom(...'{}():1A#a \n\0声') });
    const failsCleanly = (text) => {
      try {
        parsePlaylist(text);
        return true;
      } catch (error) {
        const position = Number(/at position (\d+):/.exec(error.message)?.[1]);
        return error instanceof UserError && position >= 1 && position <= text.length;
      }
    };
    fc.assert(fc.property(noise, failsCleanly), RUNS);
  });
});
