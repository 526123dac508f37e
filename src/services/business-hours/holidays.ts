import { DateTime } from 'luxon';
import { UserError } from '../../common/errors.js';
import { monthNumber, readEntries, UNTIL, weekdayNumber } from './entries.js';

export type DayTest = (day: DateTime) => boolean;

/** With no year, it comes every year. */
type CalendarDate = { year?: number; month: number; day: number };
/** Something read from the start of a text, and the text after it. */
type Read<T> = [found: T, rest: string];

const MONTH = String.raw`(?<month>(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.?)`;
const DAY = String.raw`(?<day>\d\d?)(?:st|nd|rd|th)?`;
const YEAR = String.raw`(?:,? (?<year>\d{4}))?`;
const DATE_FORMS = [
  String.raw`(?<year>\d{4})[-/.](?<month>\d\d?)[-/.](?<day>\d\d?)`,
  String.raw`(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)`,
  String.raw`(?<month>\d\d?)[-/](?<day>\d\d?)`,
  `${MONTH} ${DAY}${YEAR}`,
  `${DAY} (?:of )?${MONTH}${YEAR}`,
].map((form) => new RegExp(`^${form}(?![a-z0-9])`));

const ORDINALS = ['1st|first', '2nd|second', '3rd|third', '4th|fourth', '5th|fifth'];
const RULE = new RegExp(`^(${ORDINALS.join('|')}|last) ([a-z.]+) (?:of|in) ([a-z.]+)(.*)`);
const RANGE_MARK = new RegExp(`^${UNTIL}`);
const LEAP_YEAR = 2000;

function readDate(text: string): Read<CalendarDate> | undefined {
  const match = DATE_FORMS.map((form) => form.exec(text)).find(Boolean);
  if (!match?.groups) return undefined;
  const { year, month = '', day } = match.groups;
  const date = {
    year: year ? Number(year) : undefined,
    month: /^\d/.test(month) ? Number(month) : monthNumber(month),
    day: Number(day),
  };
  if (!DateTime.utc(date.year ?? LEAP_YEAR, date.month, date.day).isValid) {
    throw new UserError(`there is no date "${match[0]}"; the month comes before the day`);
  }
  return [date, text.slice(match[0].length)];
}

function between(first: CalendarDate, last: CalendarDate): DayTest {
  const yearly = first.year === undefined;
  if (yearly !== (last.year === undefined)) {
    throw new UserError('give the year at both ends of a range, or at neither');
  }
  const order = ({ year = 0, month, day }: CalendarDate): number =>
    (yearly ? 0 : year) * 10_000 + month * 100 + day;
  const [from, to] = [order(first), order(last)];
  if (from <= to) return (day) => order(day) >= from && order(day) <= to;
  if (!yearly) throw new UserError('the range ends before it starts');
  return (day) => order(day) >= from || order(day) <= to;
}

function readDates(text: string): Read<DayTest> | undefined {
  const start = readDate(text);
  if (!start) return undefined;
  const [first, rest] = start;
  const end = RANGE_MARK.test(rest) ? readDate(rest.replace(RANGE_MARK, '')) : undefined;
  const [last, afterRange] = end ?? start;
  return [between(first, last), afterRange];
}

function readRule(text: string): Read<DayTest> | undefined {
  const [, ordinal, dayName = '', monthName = '', rest = ''] = RULE.exec(text) ?? [];
  if (!ordinal) return undefined;
  const weekday = weekdayNumber(dayName);
  const month = monthNumber(monthName);
  const week = ORDINALS.findIndex((spellings) => spellings.split('|').includes(ordinal)) + 1;
  const inWeek: DayTest = (day) =>
    ordinal === 'last' ? day.plus({ weeks: 1 }).month !== month : Math.ceil(day.day / 7) === week;
  return [(day) => day.month === month && day.weekday === weekday && inWeek(day), rest];
}

function readHoliday(text: string): Read<DayTest> | undefined {
  return readRule(text) ?? readDates(text);
}

/** A name is free text, but must not hide a date or a time that its author expects to count. */
function checkName(name: string): void {
  const startsWithNumber = /^(?:[^\p{L}\d]|to |and )*\d+(?!\d|(?:st|nd|rd|th) \p{L})/u.test(name);
  const endsRange = RANGE_MARK.test(name) && RULE.test(name.replace(RANGE_MARK, ''));
  if (startsWithNumber || endsRange || /\d[-/:]\d/.test(name)) {
    throw new UserError(`"${name.trim()}" is neither a name nor the end of a range of dates`);
  }
}

function readEntry(text: string): DayTest[] {
  const holiday = readHoliday(text);
  if (!holiday) {
    throw new UserError('write a date such as 2026-12-31, 12-25, 12-29..01-03 or 4th Thu of Nov');
  }
  const [test, rest] = holiday;
  const comma = [...rest.matchAll(/,/g)].find(({ index }) => {
    return readHoliday(rest.slice(index + 1).trim());
  });
  checkName(rest.slice(0, comma?.index));
  return comma ? [test, ...readEntry(rest.slice(comma.index + 1).trim())] : [test];
}

export function parseHolidays(text: string): DayTest {
  const tests = readEntries('holidays', text, readEntry);
  return (day) => tests.some((test) => test(day));
}
