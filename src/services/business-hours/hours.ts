import { UserError } from '../../common/errors.js';
import { readEntries, UNTIL, weekdayNumber } from './entries.js';
import { readSpan, type Span } from './span.js';

interface Rule {
  weekdays: number[];
  /** None means closed. */
  spans: Span[];
}

const LIST_SEPARATOR = /\s*(?:[,&/]|\band\b)\s*/;
const TIMES_START = /\d|\b(?:closed|noon|midnight|all day)\b/;
// The comma in `Mon-Fri 9:00-17:00, Sat 9:00-12:00`.
const NEXT_RULE =
  /(?<=\d|[ap]\.?m\.?|closed|noon|midnight) ?, ?(?=mon|tue|wed|thu|fri|sat|sun|week)/;

function readDayRange(text: string): number[] {
  if (/^(?:daily|everyday)$/.test(text)) return readDayRange('mon-sun');
  if (/^weekdays?$/.test(text)) return readDayRange('mon-fri');
  if (/^weekends?$/.test(text)) return readDayRange('sat-sun');

  const [from = '', to = from, extra] = text.split('-');
  if (extra !== undefined) throw new UserError(`"${text}" is not a range of days such as Mon-Fri`);
  const first = weekdayNumber(from);
  const length = ((weekdayNumber(to) - first + 7) % 7) + 1;
  return Array.from({ length }, (_, offset) => ((first - 1 + offset) % 7) + 1);
}

function readDays(text: string): number[] {
  const ranges = text.replace('every day', 'daily').replace(new RegExp(UNTIL, 'g'), '-');
  const items = ranges.split(LIST_SEPARATOR).flatMap((item) => item.split(' '));
  return items.filter(Boolean).flatMap(readDayRange);
}

function readRule(text: string): Rule {
  if (text === '24/7') return readRule('daily all day');
  const start = text.search(TIMES_START);
  const weekdays = start < 0 ? [] : readDays(text.slice(0, start).replace(/: ?$/, ''));
  if (weekdays.length === 0) {
    throw new UserError('write days and then times, such as Mon-Fri 09:00-17:00 or Sun closed');
  }
  const times = text.slice(start);
  const spans = times === 'closed' ? [] : times.split(LIST_SEPARATOR).map(readSpan);
  return { weekdays, spans };
}

/** Gives the spans that start on a weekday. Rules add up, but `closed` wins over all others. */
export function parseHours(text: string): (weekday: number) => Span[] {
  const rules = readEntries('hours', text, (entry) => entry.split(NEXT_RULE).map(readRule));
  if (rules.length === 0) {
    throw new UserError('The hours are empty; write a line such as Mon-Fri 09:00-17:00');
  }
  return (weekday) => {
    const applying = rules.filter((rule) => rule.weekdays.includes(weekday));
    const closed = applying.some((rule) => rule.spans.length === 0);
    return closed ? [] : applying.flatMap((rule) => rule.spans);
  };
}
