import { series } from './words.js';
import type { Words } from './words.js';

// espeak-ng reads only kana, letter by letter: おう would be "o-u", so long vowels are written ー.

const TENS = ['', 'に', 'さん', 'よん', 'ご', 'ろく', 'なな', 'はち', 'きゅー'];
/** The forms of 1 to 9 before じ (o'clock). */
const HOURS = ['いち', 'に', 'さん', 'よ', 'ご', 'ろく', 'しち', 'はち', 'く'];
/** The forms of 1 to 9 before がつ (month). */
const MONTHS = ['いち', 'に', 'さん', 'し', 'ご', 'ろく', 'しち', 'はち', 'く'];
/** The ends of the 11th to the 19th, and of the 21st to the 29th. */
const DAYS = 'いちにち ににち さんにち よっか ごにち ろくにち しちにち はちにち くにち'.split(' ');

function around(before: string, words: string[], after = ''): string[] {
  return words.map((word) => before + word + after);
}

/** 1, 8 and the tens run into the word that follows them: `number/8-cho` is はっちょー. */
function runningInto(name: string, word: string): Words {
  const tens = TENS.map((ten, index) => [`number/${index + 1}0-${name}`, `${ten}じゅっ${word}`]);
  return {
    [`number/${name}`]: word,
    [`number/1-${name}`]: `いっ${word}`,
    [`number/8-${name}`]: `はっ${word}`,
    ...(Object.fromEntries(tens) as Words),
  };
}

export const JAPANESE: Words = {
  apology:
    'もーしわけ ございません。ただいま、おつなぎ できません。のちほど、おかけなおし ください。',

  ...series('number/', 'ぜろ いち に さん よん ご ろく なな はち きゅー', 0),
  ...series('number/', around('', TENS, 'じゅー'), 10, 10),
  ...series('number/', 'ひゃく にひゃく さんびゃく よんひゃく ごひゃく', 100, 100),
  // Given as phonemes, because espeak-ng reads the っぴ of ろっぴゃく and はっぴゃく as "hp".
  'number/600': "[[r`opp_j'aku]]",
  'number/700': 'ななひゃく',
  'number/800': "[[happ_j'aku]]",
  'number/900': 'きゅーひゃく',
  ...series('number/', 'せん にせん さんぜん よんせん ごせん', 1000, 1000),
  ...series('number/', 'ろくせん ななせん はっせん きゅーせん', 6000, 1000),
  'number/issen': 'いっせん',
  'number/man': 'まん',
  'number/oku': 'おく',
  ...runningInto('cho', 'ちょー'),
  ...runningInto('point', 'てん'),
  'number/0-point': 'れーてん',
  'number/minus': 'まいなす',
  'number/star': 'こめじるし',
  'number/pound': 'しゃーぷ',
  'number/plus': 'ぷらす',
  'number/a': 'えー',
  'number/b': 'びー',
  'number/c': 'しー',
  'number/d': 'でぃー',

  'date/year': 'ねん',
  'date/year-4': 'よねん',
  ...series('date/month-', around('', [...MONTHS, 'じゅー', 'じゅーいち', 'じゅーに'], 'がつ')),
  ...series(
    'date/day-',
    'ついたち ふつか みっか よっか いつか むいか なのか よーか ここのか とーか',
  ),
  ...series('date/day-', around('じゅー', DAYS), 11),
  'date/day-20': 'はつか',
  ...series('date/day-', around('にじゅー', DAYS), 21),
  'date/day-30': 'さんじゅーにち',
  'date/day-31': 'さんじゅーいちにち',

  ...series('time/hour-', around('', ['れー', ...HOURS], 'じ'), 0),
  ...series('time/hour-', around('じゅー', ['', ...HOURS], 'じ'), 10),
  ...series('time/hour-', around('にじゅー', ['', ...HOURS.slice(0, 3)], 'じ'), 20),
  ...series('time/minute-', 'れーふん いっぷん にふん さんぷん よんぷん', 0),
  ...series('time/minute-', 'ごふん ろっぷん ななふん はっぷん きゅーふん', 5),
  ...series('time/minute-', around('', TENS.slice(0, 5), 'じゅっぷん'), 10, 10),
  'time/seconds': 'びょー',
};
