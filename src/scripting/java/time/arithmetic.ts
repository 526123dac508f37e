import { illegalArgument } from '../java-error.js';
import { dayNumber, fieldsAt, modulo, resolve } from './fields.js';
import type { Field, Fields, Rules } from './fields.js';
import { DAY, HOUR, MINUTE, offsetAt } from './zones.js';

const MILLISECONDS: Partial<Fields> = {
  HOUR,
  HOUR_OF_DAY: HOUR,
  MINUTE,
  SECOND: 1000,
  MILLISECOND: 1,
};
const FIXED_RANGES: Partial<Record<Field, [number, number]>> = {
  ERA: [0, 1],
  YEAR: [1, 292_278_994],
  MONTH: [0, 11],
  DAY_OF_WEEK: [1, 7],
  AM_PM: [0, 1],
  HOUR: [0, 11],
  HOUR_OF_DAY: [0, 23],
  MINUTE: [0, 59],
  SECOND: [0, 59],
  MILLISECOND: [0, 999],
};

function daysInMonth(year: number, month: number): number {
  return dayNumber(year, month + 1, 1) - dayNumber(year, month, 1);
}

/** Keeps the time of day over a change of the clocks, unless that would change the date. */
function addDays(time: number, days: number, { zone }: Rules): number {
  const moved = time + days * DAY;
  const wall = moved + offsetAt(zone, time);
  const kept = wall - offsetAt(zone, moved);
  const isSameDay = Math.floor((kept + offsetAt(zone, kept)) / DAY) === Math.floor(wall / DAY);
  return isSameDay ? kept : moved;
}

function setLeniently(time: number, values: Partial<Fields>, rules: Rules): number {
  return resolve(time, Object.entries(values) as [Field, number][], { ...rules, lenient: true });
}

function addMonths(time: number, months: number, rules: Rules): number {
  const { YEAR, MONTH, DAY_OF_MONTH } = fieldsAt(time, rules);
  const day = Math.min(DAY_OF_MONTH, daysInMonth(YEAR, MONTH + months));
  return setLeniently(time, { MONTH: MONTH + months, DAY_OF_MONTH: day }, rules);
}

export function add(time: number, field: Field, amount: number, rules: Rules): number {
  const unit = MILLISECONDS[field];
  if (unit) return time + amount * unit;
  if (amount === 0) return time;
  if (field === 'YEAR') return addMonths(time, amount * 12, rules);
  if (field === 'MONTH') return addMonths(time, amount, rules);
  if (/^WEEK|IN_MONTH/.test(field)) return addDays(time, amount * 7, rules);
  if (field.startsWith('DAY')) return addDays(time, amount, rules);
  if (field !== 'AM_PM') throw illegalArgument(`cannot add to ${field}`);
  const hour = fieldsAt(time, rules).HOUR_OF_DAY + 12 * amount;
  return setLeniently(time, { HOUR_OF_DAY: hour }, rules);
}

/** The least and the greatest value of a field, in the month or year of `time`. */
export function rangeOf(time: number, field: Field, rules: Rules): [number, number] {
  const fixed = FIXED_RANGES[field];
  if (fixed) return fixed;
  if (field.endsWith('OFFSET')) throw illegalArgument(`${field} has no range`);
  const { YEAR, MONTH, DAY_OF_MONTH } = fieldsAt(time, rules);
  const on = (month: number, day: number): number =>
    fieldsAt(dayNumber(YEAR, month, day) * DAY, { ...rules, zone: 'GMT' })[field];
  if (field.endsWith('YEAR')) return [1, Math.max(on(11, 24), on(11, 31))];
  if (field !== 'DAY_OF_WEEK_IN_MONTH') return [on(MONTH, 1), on(MONTH + 1, 0)];
  const turnsLeft = Math.floor((daysInMonth(YEAR, MONTH) - DAY_OF_MONTH) / 7);
  return [1, on(MONTH, DAY_OF_MONTH) + turnsLeft];
}

function rollingRange(time: number, field: Field, rules: Rules): [number, number] {
  if (field === 'DAY_OF_WEEK') return [rules.firstDayOfWeek, rules.firstDayOfWeek + 6];
  const [least, greatest] = rangeOf(time, field, rules);
  if (field !== 'WEEK_OF_YEAR') return [least, greatest];
  // The first and the last week count only if this weekday of theirs is in the year.
  const { YEAR, WEEK_OF_YEAR } = fieldsAt(time, rules);
  const isInYear = (week: number): boolean =>
    fieldsAt(addDays(time, 7 * (week - WEEK_OF_YEAR), rules), rules).YEAR === YEAR;
  return [isInYear(least) ? least : least + 1, isInYear(greatest) ? greatest : greatest - 1];
}

/** Adds without carrying into the larger fields. */
export function roll(time: number, field: Field, amount: number, rules: Rules): number {
  if (field === 'YEAR') return add(time, field, amount, rules);
  const fields = fieldsAt(time, rules);
  const [least, greatest] = rollingRange(time, field, rules);
  const size = greatest - least + 1;
  const place = modulo(fields[field] - least, size);
  const change = modulo(place + amount, size) - place;
  if (field === 'MONTH') return addMonths(time, change, rules);
  if (field === 'WEEK_OF_MONTH') {
    const day = Math.min(fields.DAY_OF_MONTH + 7 * change, daysInMonth(fields.YEAR, fields.MONTH));
    return setLeniently(time, { DAY_OF_MONTH: Math.max(day, 1) }, rules);
  }
  if (!field.startsWith('HOUR')) return add(time, field, change, rules);
  return setLeniently(time, { [field]: fields[field] + change }, rules);
}
