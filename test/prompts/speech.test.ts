import assert from 'node:assert/strict';
import { ENGLISH } from '../../sounds/builtin/english.js';
import { JAPANESE } from '../../sounds/builtin/japanese.js';
import { spokenPrompts } from '../../src/prompts/speech/spoken.js';

/** Each case is `form:value`, and the texts of the prompts that say it. */
function itSays(language, words, cases) {
  for (const [item, expected] of Object.entries(cases)) {
    it(`says ${item}`, () => {
      const [form, ...value] = item.split(':');
      const names = spokenPrompts(form, value.join(':'), language);
      assert.equal(names.map((name) => words[name]).join(' '), expected);
    });
  }
}

describe('spoken English', () => {
  itSays('en', ENGLISH, {
    'number:0': 'zero',
    'number:-0.0': 'zero point zero',
    'number:007': 'seven',
    'number:1,000,013': 'one million thirteen',
    'number:-120.05': 'minus one hundred twenty point zero five',
    'number:.5': 'zero point five',
    'number:４２': 'forty two',
    'number:9007000000000993': 'nine quadrillion seven trillion nine hundred ninety three',
    'digits:+1 (50) 0-*#A': 'plus one five zero zero star pound ay',
    'name:101': 'one zero one',
    'date:20261231': 'December thirty first twenty twenty six',
    'date:2005-1-2': 'January second two thousand five',
    'date:1905/03/22': 'March twenty second nineteen oh five',
    'date:19000720': 'July twentieth nineteen hundred',
    'date:0229': 'February twenty ninth',
    'time:1530': 'three thirty pee em',
    'time:0:05': 'twelve oh five ay em',
    'time:1200': 'twelve pee em',
    'time:930': 'nine thirty ay em',
    'time:153045': 'three thirty pee em and forty five seconds',
    'time:23:00:01': 'eleven pee em and one second',
  });
});

describe('spoken Japanese', () => {
  itSays('ja-JP', JAPANESE, {
    'number:0': 'ぜろ',
    'number:111': 'ひゃく じゅー いち',
    'number:3300': 'さんぜん さんびゃく',
    'number:600': "[[r`opp_j'aku]]",
    'number:8800': "はっせん [[happ_j'aku]]",
    'number:1000': 'せん',
    'number:10000': 'いち まん',
    'number:10000000': 'いっせん まん',
    'number:100000002': 'いち おく に',
    'number:1000000000000': 'いっちょー',
    'number:8000000000000': 'はっちょー',
    'number:10000000000000': 'じゅっちょー',
    'number:123000400050000': 'ひゃく にじゅー さん ちょー よん おく ご まん',
    'number:-0.5': 'まいなす れーてん ご',
    'number:21.08': 'にじゅー いってん ぜろ はち',
    'number:3.1': 'さん てん いち',
    'digits:047*#': 'ぜろ よん なな こめじるし しゃーぷ',
    'date:20240401': 'にせん にじゅー よねん しがつ ついたち',
    'date:20260720': 'にせん にじゅー ろく ねん しちがつ はつか',
    'date:0914': 'くがつ じゅーよっか',
    'date:1108': 'じゅーいちがつ よーか',
    'date:1229': 'じゅーにがつ にじゅーくにち',
    'time:0000': 'れーじ',
    'time:0401': 'よじ いっぷん',
    'time:0703': 'しちじ さんぷん',
    'time:0910': 'くじ じゅっぷん',
    'time:1426': 'じゅーよじ にじゅー ろっぷん',
    'time:193045': 'じゅーくじ さんじゅっぷん よんじゅー ご びょー',
    'time:230005': 'にじゅーさんじ れーふん ご びょー',
  });
});

describe('values that cannot be said', () => {
  for (const [form, values] of Object.entries({
    number: ['', 'abc', '-', '1,5', '1.2.3', '1e21', 'NaN', '1'.repeat(17)],
    digits: ['', '12x', '--'],
    date: ['20261340', '20260229', '0431', '00000101', '261231', '2026-12'],
    time: ['2400', '1260', '120060', '12', '1:5'],
    name: ['', 'alice'],
  })) {
    it(`refuses a bad ${form}, and quotes it`, () => {
      for (const value of values) {
        assert.throws(
          () => spokenPrompts(form, value, 'en'),
          ({ message }) => message.startsWith(`Cannot say {${form}:${value}}: `),
        );
      }
    });
  }

  it('refuses an endless value without quoting all of it', () => {
    assert.throws(
      () => spokenPrompts('digits', '1'.repeat(5000), 'en'),
      /^Error: Cannot say \{digits:1{40}\.\.\.\}: it is over 100 characters$/,
    );
  });
});
