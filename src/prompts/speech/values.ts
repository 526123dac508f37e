import { DateTime } from 'luxon';

/** Kept as digits, so that no precision is lost. `whole` has no leading zero, unless it is 0. */
export interface Decimal {
  negative: boolean;
  whole: string;
  fraction: string;
}

export interface CalendarDate {
  year: number | undefined;
  month: number;
  day: number;
}

export interface TimeOfDay {
  hour: number;
  minute: number;
  second: number;
}

/** How a language says each kind of value, as the names of prompts. */
export interface Speech {
  number(value: Decimal): string[];
  date(value: CalendarDate): string[];
  time(value: TimeOfDay): string[];
}

export const MAX_WHOLE_DIGITS = 16;

const NUMBER = /^([+-]?)(\d*|\d{1,3}(?:,\d{3})+)(?:\.(\d+))?$/;
const DATES = [/^(\d{4})?(\d\d)(\d\d)$/, /^(?:(\d{4})[-/])?(\d\d?)[-/](\d\d?)$/];
const TIMES = [/^(\d\d?)(\d\d)(\d\d)?$/, /^(\d\d?):(\d\d)(?::(\d\d))?$/];
/** Stands in for a missing year, so that February 29 is a date. */
const LEAP_YEAR = 2000;

export function parseNumber(text: string): Decimal | undefined {
  const [, sign, digits = '', fraction = ''] = NUMBER.exec(text) ?? [];
  if (digits === '' && fraction === '') return undefined;
  const whole = digits.replaceAll(',', '').replace(/^0+/, '') || '0';
  if (whole.length > MAX_WHOLE_DIGITS) return undefined;
  return { negative: sign === '-' && /[1-9]/.test(whole + fraction), whole, fraction };
}

export function parseDate(text: string): CalendarDate | undefined {
  const [year, month, day] = numbersIn(text, DATES);
  if (month === undefined || day === undefined || year === 0) return undefined;
  return DateTime.utc(year ?? LEAP_YEAR, month, day).isValid ? { year, month, day } : undefined;
}

export function parseTime(text: string): TimeOfDay | undefined {
  const [hour, minute, second = 0] = numbersIn(text, TIMES);
  if (hour === undefined || minute === undefined) return undefined;
  return hour < 24 && minute < 60 && second < 60 ? { hour, minute, second } : undefined;
}

/** The groups of the first pattern that matches. */
function numbersIn(text: string, patterns: RegExp[]): (number | undefined)[] {
  const match = patterns.map((pattern) => pattern.exec(text)).find((result) => result !== null);
  const groups: (string | undefined)[] = match?.slice(1) ?? [];
  return groups.map((group) => (group === undefined ? undefined : Number(group)));
}

/** `1234567` by threes is `[567, 234, 1]`: the lowest group first. */
export function digitGroups(digits: string, size: number): number[] {
  const groups: number[] = [];
  for (let end = digits.length; end > 0; end -= size) {
    groups.push(Number(digits.slice(Math.max(0, end - size), end)));
  }
  return groups;
}

export function numberPrompts(words: Iterable<string | number>): string[] {
  return Array.from(words, (word) => `number/${word}`);
}
