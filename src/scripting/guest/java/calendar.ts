import type { Core } from '../types.js';
import type { Classes, Rules } from './types.js';

/** As in Java, `set` only takes note, and the time is worked out when it is next needed. */
export default function (core: Core): Classes {
  const MONTHS =
    'JANUARY FEBRUARY MARCH APRIL MAY JUNE JULY AUGUST SEPTEMBER OCTOBER NOVEMBER DECEMBER';
  const WEEKDAYS = 'SUNDAY MONDAY TUESDAY WEDNESDAY THURSDAY FRIDAY SATURDAY';
  const DATE_PARTS = ['YEAR', 'MONTH', 'DAY_OF_MONTH', 'HOUR_OF_DAY', 'MINUTE', 'SECOND'];
  const { ask, fail, integer } = core.use('java/base');
  const { TimeZone, rulesFor, timeOf } = core.use('java/regions');
  const FIELDS = ask('fieldNames') as string[];

  const nameOf = (field: unknown): string =>
    FIELDS[Number(field)] ?? fail('IllegalArgumentException', `no field is ${String(field)}`);

  class Calendar {
    #rules: Rules;
    /** Null once cleared. */
    #time: number | null;
    #settings: [field: string, value: number][] = [];
    /** Java's fields stay as this zone showed them, until they are read after `setTimeZone`. */
    #formerZone: string | undefined;

    constructor(...args: unknown[]) {
      this.#rules = rulesFor(args);
      this.#time = args.length >= 3 ? null : (ask('now') as number);
      if (args.length >= 3) this.set(...args);
    }
    static getInstance(...args: unknown[]): Calendar {
      return new GregorianCalendar(...args);
    }
    getTimeInMillis(): number {
      if (this.#time === null || this.#settings.length > 0) {
        this.setTimeInMillis(ask('resolve', this.#baseTime(), this.#settings, this.#rules));
      }
      return this.#time as number;
    }
    #baseTime(): unknown {
      if (this.#time === null || this.#formerZone === undefined) return this.#time;
      const wall = this.#time + (ask('offsetAt', this.#formerZone, this.#time) as number);
      return ask('resolve', null, [['MILLISECOND', wall]], { ...this.#rules, lenient: true });
    }
    setTimeInMillis(time: unknown): void {
      this.#time = timeOf(time);
      this.#formerZone = undefined;
      this.#settings = [];
    }
    getTime(): object {
      return new (core.use('java/dates').Date)(this.getTimeInMillis());
    }
    setTime(date: unknown): void {
      this.setTimeInMillis(date);
    }
    get(field: unknown): unknown {
      this.setTimeInMillis(this.getTimeInMillis());
      const fields = ask('fieldsAt', this.#time, this.#rules);
      return (fields as Record<string, number>)[nameOf(field)];
    }
    set(...args: unknown[]): void {
      const names = args.length === 2 ? [nameOf(args.shift())] : DATE_PARTS.slice(0, args.length);
      for (const name of names) {
        this.#settings = this.#settings.filter(([earlier]) => earlier !== name);
        this.#settings.push([name, integer(args.shift())]);
      }
    }
    clear(field?: unknown): void {
      if (field !== undefined) {
        // Java falls back on the other way to give the hour, so clearing one changes nothing.
        if (!/HOUR|AM_PM/.test(nameOf(field))) this.set(field, this.getActualMinimum(field));
        return;
      }
      this.#time = null;
      this.#settings = [];
    }
    #reckon(how: string, field: unknown, ...amount: number[]): unknown {
      return ask(how, this.getTimeInMillis(), nameOf(field), ...amount, this.#rules);
    }
    add(field: unknown, amount: unknown): void {
      this.setTimeInMillis(this.#reckon('add', field, integer(amount)));
    }
    roll(field: unknown, amount: unknown): void {
      this.setTimeInMillis(this.#reckon('roll', field, amount === false ? -1 : integer(amount)));
    }
    getActualMinimum(field: unknown): unknown {
      return (this.#reckon('rangeOf', field) as number[])[0];
    }
    getActualMaximum(field: unknown): unknown {
      return (this.#reckon('rangeOf', field) as number[])[1];
    }
    getTimeZone(): object {
      return new TimeZone(this.#rules.zone);
    }
    setTimeZone(zone: { getID(): string }): void {
      this.#formerZone ??= this.#rules.zone;
      this.#rules.zone = zone.getID();
    }
    getFirstDayOfWeek(): number {
      return this.#rules.firstDayOfWeek;
    }
    setFirstDayOfWeek(weekday: unknown): void {
      this.#rules.firstDayOfWeek = integer(weekday);
    }
    getMinimalDaysInFirstWeek(): number {
      return this.#rules.minimalDays;
    }
    setMinimalDaysInFirstWeek(days: unknown): void {
      this.#rules.minimalDays = integer(days);
    }
    isLenient(): boolean {
      return this.#rules.lenient;
    }
    setLenient(lenient: unknown): void {
      this.#rules.lenient = Boolean(lenient);
    }
    compareTo(other: Calendar): number {
      return Math.sign(this.getTimeInMillis() - other.getTimeInMillis());
    }
    before(other: unknown): boolean {
      return other instanceof Calendar && this.compareTo(other) < 0;
    }
    after(other: unknown): boolean {
      return other instanceof Calendar && this.compareTo(other) > 0;
    }
    equals(other: unknown): boolean {
      if (!(other instanceof Calendar) || this.compareTo(other) !== 0) return false;
      return JSON.stringify(this.#rules) === JSON.stringify(other.#rules);
    }
    clone(): Calendar {
      const copy: Calendar = new GregorianCalendar();
      copy.#rules = { ...this.#rules };
      copy.#time = this.#time;
      copy.#settings = [...this.#settings];
      copy.#formerZone = this.#formerZone;
      return copy;
    }
    toString(): string {
      return `java.util.GregorianCalendar[time=${this.getTimeInMillis()},zone=${this.#rules.zone}]`;
    }
  }

  class GregorianCalendar extends Calendar {
    isLeapYear(year: number): boolean {
      return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
    }
  }

  const numbered = (names: string[], first: number): object =>
    Object.fromEntries(names.map((name, index) => [name, first + index]));
  Object.assign(Calendar, numbered(FIELDS, 0), numbered(MONTHS.split(' '), 0));
  Object.assign(Calendar, numbered(WEEKDAYS.split(' '), 1), { DATE: 5, AM: 0, PM: 1 });

  return { Calendar, GregorianCalendar };
}
