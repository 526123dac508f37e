import { illegalArgument } from '../java-error.js';
import { DAY, HOUR, instantOf, MINUTE, offsetAt, rawOffsetAt } from './zones.js';

/** Calendar's fields, in the order of their numbers. */
export const FIELDS = [
  'ERA',
  'YEAR',
  'MONTH',
  'WEEK_OF_YEAR',
  'WEEK_OF_MONTH',
  'DAY_OF_MONTH',
  'DAY_OF_YEAR',
  'DAY_OF_WEEK',
  'DAY_OF_WEEK_IN_MONTH',
  'AM_PM',
  'HOUR',
  'HOUR_OF_DAY',
  'MINUTE',
  'SECOND',
  'MILLISECOND',
  'ZONE_OFFSET',
  'DST_OFFSET',
] as const;

export type Field = (typeof FIELDS)[number];
export type Fields = Record<Field, number>;
export type Setting = [field: Field, value: number];

export interface Rules {
  zone: string;
  /** Sunday is 1. */
  firstDayOfWeek: number;
  /** Of a week that counts as the first of its year or month. */
  minimalDays: number;
  lenient: boolean;
}

export function modulo(value: number, divisor: number): number {
  return ((value % divisor) + divisor) % divisor;
}

/** Days since 1970. A month or a day out of range spills over. */
export function dayNumber(year: number, month: number, day: number): number {
  return new Date(0).setUTCFullYear(year, month, day) / DAY;
}

/** The latest `weekday` that is not after `day`. */
function onOrBefore(day: number, weekday: number): number {
  return day - modulo(day + 5 - weekday, 7);
}

/** Where week 1 starts, of the period that starts on `first`. */
function firstWeek(first: number, { firstDayOfWeek, minimalDays }: Rules): number {
  return onOrBefore(first + minimalDays - 1, firstDayOfWeek);
}

/** The year whose weeks the day is counted in. */
export function weekYear({ YEAR, DAY_OF_YEAR }: Fields, rules: Rules): number {
  const day = dayNumber(YEAR, 0, DAY_OF_YEAR);
  return (
    [YEAR + 1, YEAR].find((year) => day >= firstWeek(dayNumber(year, 0, 1), rules)) ?? YEAR - 1
  );
}

export function fieldsAt(time: number, rules: Rules): Fields {
  const offset = offsetAt(rules.zone, time);
  const rawOffset = rawOffsetAt(rules.zone, time);
  const wall = new Date(time + offset);
  if (Number.isNaN(wall.getTime())) throw illegalArgument('the date is out of range');
  const [year, month, hour] = [wall.getUTCFullYear(), wall.getUTCMonth(), wall.getUTCHours()];
  const day = Math.floor(wall.getTime() / DAY);
  const weekFrom = (first: number): number => Math.floor((day - firstWeek(first, rules)) / 7) + 1;
  const fields: Fields = {
    ERA: 1,
    YEAR: year,
    MONTH: month,
    WEEK_OF_YEAR: 0,
    WEEK_OF_MONTH: weekFrom(dayNumber(year, month, 1)),
    DAY_OF_MONTH: wall.getUTCDate(),
    DAY_OF_YEAR: day - dayNumber(year, 0, 0),
    DAY_OF_WEEK: wall.getUTCDay() + 1,
    DAY_OF_WEEK_IN_MONTH: Math.ceil(wall.getUTCDate() / 7),
    AM_PM: Math.floor(hour / 12),
    HOUR: hour % 12,
    HOUR_OF_DAY: hour,
    MINUTE: wall.getUTCMinutes(),
    SECOND: wall.getUTCSeconds(),
    MILLISECOND: wall.getUTCMilliseconds(),
    ZONE_OFFSET: rawOffset,
    DST_OFFSET: offset - rawOffset,
  };
  fields.WEEK_OF_YEAR = weekFrom(dayNumber(weekYear(fields, rules), 0, 1));
  return fields;
}

/** Several sets of fields can name a day. The one that was set last decides. */
function dayOf(fields: Fields, settings: Setting[], rules: Rules, isCleared: boolean): number {
  const { YEAR, MONTH, DAY_OF_WEEK, DAY_OF_WEEK_IN_MONTH: turn } = fields;
  const order = settings.map(([field]) => field).reverse();
  const lastWeek = order.find((field) => /^WEEK|IN_MONTH/.test(field));
  const lastDay = order.find((field) => /^DAY_OF_(MONTH|YEAR)/.test(field));
  let decider = order.find((field) => /^(WEEK|DAY)/.test(field));
  // On a cleared calendar, a weekday alone does not outweigh a date.
  if (decider === 'DAY_OF_WEEK') decider = lastWeek ?? (isCleared ? lastDay : 'WEEK_OF_MONTH');

  const hasWeekday = !isCleared || order.includes('DAY_OF_WEEK');
  const weekday = hasWeekday ? DAY_OF_WEEK : rules.firstDayOfWeek;
  const inWeek = (first: number, week: number): number =>
    onOrBefore(firstWeek(first, rules) + 6, weekday) + 7 * (week - 1);
  switch (decider ?? (isCleared && hasWeekday ? 'DAY_OF_WEEK_IN_MONTH' : 'DAY_OF_MONTH')) {
    case 'DAY_OF_YEAR':
      return dayNumber(YEAR, 0, fields.DAY_OF_YEAR);
    case 'WEEK_OF_YEAR':
      return inWeek(dayNumber(YEAR, 0, 1), fields.WEEK_OF_YEAR);
    case 'WEEK_OF_MONTH':
      return inWeek(dayNumber(YEAR, MONTH, 1), fields.WEEK_OF_MONTH);
    case 'DAY_OF_WEEK_IN_MONTH':
      if (turn < 0) return onOrBefore(dayNumber(YEAR, MONTH + 1, 0), weekday) + 7 * (turn + 1);
      return onOrBefore(dayNumber(YEAR, MONTH, 7), weekday) + 7 * (turn - 1);
    default:
      return dayNumber(YEAR, MONTH, fields.DAY_OF_MONTH);
  }
}

function hourOf(fields: Fields, settings: Setting[], isCleared: boolean): number {
  const order = settings.map(([field]) => field).reverse();
  const decider = order.find((field) => /HOUR|AM_PM/.test(field));
  const isMarkerAlone = isCleared && order.includes('HOUR_OF_DAY') && !order.includes('HOUR');
  if (decider === 'HOUR_OF_DAY' || isMarkerAlone) return fields.HOUR_OF_DAY;
  return fields.AM_PM * 12 + fields.HOUR;
}

/** The time that `settings` make of `base`, or of a cleared calendar when that is null. */
export function resolve(base: number | null, settings: Setting[], rules: Rules): number {
  const isCleared = base === null;
  const given: Partial<Fields> = Object.fromEntries(settings);
  const start = isCleared ? fieldsAt(0, { ...rules, zone: 'GMT' }) : fieldsAt(base, rules);
  const fields = { ...start, ...given };
  const wall =
    dayOf(fields, settings, rules, isCleared) * DAY +
    hourOf(fields, settings, isCleared) * HOUR +
    fields.MINUTE * MINUTE +
    fields.SECOND * 1000 +
    fields.MILLISECOND;
  const hasOffset = 'ZONE_OFFSET' in given;
  const time = hasOffset
    ? wall - fields.ZONE_OFFSET - fields.DST_OFFSET
    : instantOf(rules.zone, wall);
  if (Number.isNaN(time)) throw illegalArgument('the date is out of range');
  if (!rules.lenient) {
    const actual = fieldsAt(wall, { ...rules, zone: 'GMT' });
    const isSkipped = !hasOffset && time + offsetAt(rules.zone, time) !== wall;
    const wrong = FIELDS.find(
      (field) => field in given && !field.endsWith('OFFSET') && given[field] !== actual[field],
    );
    if (wrong || isSkipped) throw illegalArgument(wrong ?? 'HOUR_OF_DAY');
  }
  return time;
}
