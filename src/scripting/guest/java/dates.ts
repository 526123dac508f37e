import type { Core } from '../types.js';
import type { Constructor, Rules } from './types.js';

interface Dates {
  Date: Constructor<object>;
  SimpleDateFormat: Constructor<object>;
}

/** java.util.Date and SimpleDateFormat. The host does the reckoning. */
export default function (core: Core): Dates {
  /** Date's old accessors: their field, and what they leave out of it. */
  const PARTS: [name: string, field: string, origin: number][] = [
    ['Year', 'YEAR', 1900],
    ['Month', 'MONTH', 0],
    ['Date', 'DAY_OF_MONTH', 0],
    ['Hours', 'HOUR_OF_DAY', 0],
    ['Minutes', 'MINUTE', 0],
    ['Seconds', 'SECOND', 0],
    ['Day', 'DAY_OF_WEEK', 1],
  ];
  const { ask, fail, integer, text } = core.use('java/base');
  const { Locale, TimeZone, rulesFor, timeOf } = core.use('java/regions');

  class JavaDate {
    #time: number;
    constructor(...args: unknown[]) {
      if (args.length >= 3) {
        const given = PARTS.slice(0, args.length);
        const settings = given.map(([, field, origin], at) => [field, integer(args[at]) + origin]);
        this.#time = ask('resolve', null, settings, rulesFor([])) as number;
      } else if (typeof args[0] === 'string') {
        fail('IllegalArgumentException', 'to read a date from text, use SimpleDateFormat');
      }
      this.#time ??= timeOf(args.length === 0 ? ask('now') : args[0]);
    }
    getTime(): number {
      return this.#time;
    }
    setTime(time: unknown): void {
      this.#time = timeOf(time);
    }
    getTimezoneOffset(): number {
      return 0 - (ask('offsetAt', rulesFor([]).zone, this.#time) as number) / 60_000;
    }
    compareTo(other: unknown): number {
      return Math.sign(this.#time - timeOf(other));
    }
    before(other: unknown): boolean {
      return this.compareTo(other) < 0;
    }
    after(other: unknown): boolean {
      return this.compareTo(other) > 0;
    }
    equals(other: unknown): boolean {
      return other instanceof JavaDate && other.#time === this.#time;
    }
    clone(): JavaDate {
      return new JavaDate(this.#time);
    }
    toString(): string {
      return new SimpleDateFormat('EEE MMM dd HH:mm:ss zzz yyyy', new Locale('en')).format(this);
    }
    /** The form in which JDBC takes a JavaScript Date. */
    toJSON(): string {
      const pattern = "yyyy-MM-dd'T'HH:mm:ss.SSSX";
      return ask('formatDate', this.#time, { ...rulesFor([]), zone: 'UTC', pattern }) as string;
    }
  }

  for (const [name, field, origin] of PARTS) {
    function get(this: JavaDate): number {
      const fields = ask('fieldsAt', this.getTime(), rulesFor([])) as Record<string, number>;
      return Number(fields[field]) - origin;
    }
    function set(this: JavaDate, value: unknown): void {
      const settings = [[field, integer(value) + origin]];
      this.setTime(ask('resolve', this.getTime(), settings, rulesFor([])));
    }
    Object.defineProperty(JavaDate.prototype, `get${name}`, { value: get });
    if (name !== 'Day') Object.defineProperty(JavaDate.prototype, `set${name}`, { value: set });
  }

  class SimpleDateFormat {
    readonly #style: Rules & { pattern: string };
    constructor(pattern: unknown = 'M/d/yy, h:mm a', locale?: unknown) {
      this.#style = { ...rulesFor([locale]), pattern: '' };
      this.applyPattern(pattern);
    }
    format(date: unknown): string {
      return ask('formatDate', timeOf(date), this.#style) as string;
    }
    parse(written: unknown): JavaDate {
      return new JavaDate(ask('parseDate', text(written), this.#style, ask('now')));
    }
    applyPattern(pattern: unknown): void {
      ask('readPattern', text(pattern));
      this.#style.pattern = text(pattern);
    }
    toPattern(): string {
      return this.#style.pattern;
    }
    getTimeZone(): object {
      return new TimeZone(this.#style.zone);
    }
    setTimeZone(zone: { getID(): string }): void {
      this.#style.zone = zone.getID();
    }
    isLenient(): boolean {
      return this.#style.lenient;
    }
    setLenient(lenient: unknown): void {
      this.#style.lenient = Boolean(lenient);
    }
  }

  return { Date: JavaDate, SimpleDateFormat };
}
