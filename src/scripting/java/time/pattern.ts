import { Info } from 'luxon';
import { illegalArgument } from '../java-error.js';
import type { Field, Rules } from './fields.js';

export interface DateStyle extends Rules {
  pattern: string;
  language: string;
}

export type Letters = { letter: string; count: number };
export type Piece = string | Letters;

const LONGEST_PATTERN = 1000;

/** The letters that stand for a field as it is. */
export const PLAIN_LETTERS: Record<string, Field> = {
  G: 'ERA',
  y: 'YEAR',
  w: 'WEEK_OF_YEAR',
  W: 'WEEK_OF_MONTH',
  d: 'DAY_OF_MONTH',
  D: 'DAY_OF_YEAR',
  F: 'DAY_OF_WEEK_IN_MONTH',
  E: 'DAY_OF_WEEK',
  a: 'AM_PM',
  H: 'HOUR_OF_DAY',
  K: 'HOUR',
  m: 'MINUTE',
  s: 'SECOND',
  S: 'MILLISECOND',
};

/** Splits a pattern of SimpleDateFormat into runs of one letter, and the text between them. */
export function readPattern(pattern: string): Piece[] {
  if (pattern.length > LONGEST_PATTERN) throw illegalArgument('the date pattern is too long');
  const pieces = pattern.matchAll(/([A-Za-z])\1*|''|'((?:[^']|'')*)'|[^]/g);
  return Array.from(pieces, ([all, letter, quoted]) => {
    if (all === "'") throw illegalArgument('Unterminated quote');
    if (all === "''") return "'";
    if (!letter) return quoted?.replaceAll("''", "'") ?? all;
    if (!(letter in PLAIN_LETTERS) && !'YMLukhzZX'.includes(letter)) {
      throw illegalArgument(`Illegal pattern character '${letter}'`);
    }
    if (letter === 'X' && all.length > 3) {
      throw illegalArgument(`invalid ISO 8601 format: length=${all.length}`);
    }
    return { letter, count: all.length };
  });
}

/** The words for a field's values, indexed by value. Undefined for letters that are a number. */
export function wordsFor({ letter, count }: Letters, language: string): string[] | undefined {
  const length = count >= 4 ? 'long' : 'short';
  const options = { locale: language };
  if (letter === 'G') return Info.eras('short', options);
  if (letter === 'a') return Info.meridiems(options);
  if (letter === 'E') {
    const fromMonday = Info.weekdaysFormat(length, options);
    return ['', ...fromMonday.slice(6), ...fromMonday.slice(0, 6)];
  }
  if (!'ML'.includes(letter) || count < 3) return undefined;
  // Intl keeps the sign apart from the month's number.
  if (language === 'ja') return Array.from({ length: 12 }, (_, month) => `${month + 1}月`);
  return Info.monthsFormat(length, options);
}
