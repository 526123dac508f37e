import type { Core } from '../types.js';
import type { Constructor, Rules } from './types.js';

interface Regions {
  Locale: Constructor<{ getLanguage(): string }> & { getDefault(): object };
  TimeZone: Constructor<{ getID(): string }>;
  /** From the TimeZone and the Locale among a constructor's arguments, or else the defaults. */
  rulesFor: (args: unknown[]) => Rules & { language: string };
  /** Of a java.util.Date, a JDBC date, a JavaScript Date or a number. */
  timeOf: (date: unknown) => number;
}

/** Locale and TimeZone. Their defaults belong to one call. */
export default function (core: Core): Regions {
  const ISO_WEEK_COUNTRIES = /^(AT|BE|CH|DE|DK|ES|FI|FR|GB|IE|IT|NL|NO|PL|SE)$/;
  const HALF_YEAR = 182 * 24 * 60 * 60 * 1000;
  const { ask, fail, text } = core.use('java/base');
  let defaultZone: string | undefined;

  function timeOf(date: unknown): number {
    if (date === null) fail('NullPointerException', 'date must not be null');
    const time = (date as { getTime?: () => unknown } | undefined)?.getTime?.() ?? date;
    if (typeof time === 'number' && Number.isFinite(time)) return Math.trunc(time);
    return fail('IllegalArgumentException', 'Cannot format given Object as a Date');
  }

  class Locale {
    static ROOT = new Locale('');
    static ENGLISH = new Locale('en');
    static US = new Locale('en', 'US');
    static UK = new Locale('en', 'GB');
    static JAPANESE = new Locale('ja');
    static JAPAN = new Locale('ja', 'JP');
    static #chosen = Locale.US;
    readonly #language: string;
    readonly #country: string;

    constructor(language: unknown, country: unknown = '', variant?: unknown) {
      // ja_JP_JP would count years by era.
      if (variant) fail('UnsupportedOperationException', 'ivrd has no Locale with a variant');
      this.#language = text(language).toLowerCase();
      this.#country = text(country).toUpperCase();
    }
    static getDefault(): Locale {
      return Locale.#chosen;
    }
    static setDefault(locale: Locale): void {
      Locale.#chosen = locale;
    }
    static forLanguageTag(tag: unknown): Locale {
      const [language, country] = text(tag).split('-');
      return new Locale(language, country);
    }
    getLanguage(): string {
      return this.#language;
    }
    getCountry(): string {
      return this.#country;
    }
    equals(other: unknown): boolean {
      return other instanceof Locale && String(other) === String(this);
    }
    toString(): string {
      return this.#country ? `${this.#language}_${this.#country}` : this.#language;
    }
  }

  class TimeZone {
    readonly #id: string;
    constructor(id: unknown) {
      this.#id = text(id);
    }
    static getTimeZone(id: unknown): TimeZone {
      return new TimeZone(ask('zoneId', text(id)));
    }
    static getDefault(): TimeZone {
      return new TimeZone((defaultZone ??= ask('defaultZone') as string));
    }
    static setDefault(zone: TimeZone | null): void {
      defaultZone = zone?.getID();
    }
    getID(): string {
      return this.#id;
    }
    getOffset(time: unknown): number {
      return ask('offsetAt', this.#id, timeOf(time)) as number;
    }
    getRawOffset(): number {
      return ask('rawOffsetAt', this.#id, ask('now')) as number;
    }
    getDSTSavings(): number {
      const now = ask('now') as number;
      const offsets = [0, 0.5, 1].map((share) => this.getOffset(now + share * HALF_YEAR));
      return Math.max(...offsets) - Math.min(...offsets);
    }
    useDaylightTime(): boolean {
      return this.getDSTSavings() > 0;
    }
    inDaylightTime(date: unknown): boolean {
      return this.getOffset(date) !== ask('rawOffsetAt', this.#id, timeOf(date));
    }
    equals(other: unknown): boolean {
      return other instanceof TimeZone && other.#id === this.#id;
    }
    toString(): string {
      return this.#id;
    }
  }

  return {
    Locale,
    TimeZone,
    timeOf,
    rulesFor(args) {
      const zone = args.find((value) => value instanceof TimeZone) ?? TimeZone.getDefault();
      const locale = args.find((value) => value instanceof Locale) ?? Locale.getDefault();
      const hasIsoWeeks = ISO_WEEK_COUNTRIES.test(locale.getCountry());
      return {
        zone: zone.getID(),
        language: /^[a-z]{2}$/.test(locale.getLanguage()) ? locale.getLanguage() : 'en',
        firstDayOfWeek: hasIsoWeeks ? 2 : 1,
        minimalDays: hasIsoWeeks ? 4 : 1,
        lenient: true,
      };
    },
  };
}
