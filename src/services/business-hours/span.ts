import { UserError } from '../../common/errors.js';
import { UNTIL } from './entries.js';

const HOUR = 60;
const NOON = 12 * HOUR;
export const DAY = 24 * HOUR;

/** Minutes after the midnight that begins the span's day. `end` is left out, and may pass `DAY`. */
export interface Span {
  start: number;
  end: number;
}

interface Time {
  minutes: number;
  hasAmPm: boolean;
  /** Such as `5` or `5:00`, which may be meant as the afternoon. */
  mayBePm: boolean;
}

function readTime(text: string): Time {
  if (text === 'noon') return readTime('12pm');
  if (text === 'midnight') return readTime('12am');
  const match = /^(\d\d?)(?:[:.]?([0-5]\d))? ?(?:([ap])\.?m\.?)?$/.exec(text);
  const [, hourText = '', minuteText = '0', half] = match ?? [];
  const hour = Number(hourText);
  const minutes = hour * HOUR + Number(minuteText);
  if (!match || minutes > DAY || (half && (hour < 1 || hour > 12))) {
    throw new UserError(`"${text}" is not a time such as 09:00 or 9am`);
  }
  if (!half) return { minutes, hasAmPm: false, mayBePm: !text.startsWith('0') && hour < 12 };
  return { minutes: (minutes % NOON) + (half === 'p' ? NOON : 0), hasAmPm: true, mayBePm: false };
}

export function readSpan(text: string): Span {
  if (/^(?:all day|24 ?(?:h|hours))$/.test(text)) return { start: 0, end: DAY };
  const [first, last, extra] = text.split(new RegExp(UNTIL));
  if (!first || !last || extra !== undefined) {
    throw new UserError(`"${text}" is not a span such as 09:00-17:00`);
  }
  const from = readTime(first);
  const to = readTime(last);
  if (from.minutes === DAY) throw new UserError('a span starts at 00:00, not at 24:00');

  // In `1-5pm`, the pm is meant for both.
  const sharesPm = from.mayBePm && to.hasAmPm && from.minutes + NOON < to.minutes;
  const start = from.minutes + (sharesPm ? NOON : 0);
  if (to.minutes > start) return { start, end: to.minutes };

  // Reading `9-5` as overnight would keep an office open until five in the morning.
  if (to.mayBePm && (from.hasAmPm || start < NOON + HOUR) && to.minutes + NOON > start) {
    throw new UserError(`"${text}" is unclear; add am or pm, or write times like 17:00 and 05:00`);
  }
  return { start, end: to.minutes + DAY };
}
