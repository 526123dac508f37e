import { DateTime, FixedOffsetZone, IANAZone, type Zone } from 'luxon';
import { LRUCache } from 'lru-cache';

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** Java's three-letter ids. Intl knows most of them, but not all with the same meaning. */
const SHORT_IDS = new Map([
  ['JST', 'Asia/Tokyo'],
  ['CTT', 'Asia/Shanghai'],
  ['IST', 'Asia/Kolkata'],
  ['AET', 'Australia/Sydney'],
  ['ECT', 'Europe/Paris'],
  ['PST', 'America/Los_Angeles'],
  ['CST', 'America/Chicago'],
  ['EST', 'Etc/GMT+5'],
  ['MST', 'Etc/GMT+7'],
  ['HST', 'Etc/GMT+10'],
]);
const UNIVERSAL_ID = /^(GMT|UTC)$/;
const CUSTOM_ID = /^GMT([-+])(\d\d?):?(\d\d)?$/;
/** Intl abbreviates only the zones that a locale's people know. */
const ABBREVIATING_LOCALES = ['en-US', 'en-GB', 'en-AU', 'en-IN', 'ja-JP'];
const WELL_FORMED_ID = /^[A-Z][a-z]+(\/[A-Z][\w+-]*)*$|^(US\/[A-Z][a-z]+|[A-Z\d]+)$/;
/** Asking Intl is slow. It ignores letter case, so one zone has any number of ids. */
const intlNames = new LRUCache<string, string>({ max: 1000 });

export function offsetText(offset: number, separator: string): string {
  const minutes = Math.trunc(Math.abs(offset) / MINUTE);
  const parts = [Math.trunc(minutes / 60), minutes % 60];
  const digits = parts.map((part) => String(part).padStart(2, '0'));
  return (offset < 0 ? '-' : '+') + digits.join(separator);
}

function customOffset(id: string): number | undefined {
  const [, sign, hours, minutes = 0] = CUSTOM_ID.exec(id) ?? [];
  if (!sign || Number(hours) > 23 || Number(minutes) > 59) return undefined;
  return Number(`${sign}1`) * (Number(hours) * HOUR + Number(minutes) * MINUTE);
}

/** Intl's own name for a zone. Luxon must get no other, since it keeps every name for good. */
function intlName(id: string): string | undefined {
  const known = intlNames.get(id);
  if (known || !WELL_FORMED_ID.test(id)) return known;
  try {
    const format = new Intl.DateTimeFormat('en-US', { timeZone: SHORT_IDS.get(id) ?? id });
    const name = format.resolvedOptions().timeZone;
    intlNames.set(id, name);
    return name;
  } catch {
    return undefined;
  }
}

function namedZone(id: string): Zone {
  return IANAZone.create(intlName(id) ?? 'UTC');
}

/** As in Java, an unknown id means GMT. So does one in lower case, which Intl would take. */
export function zoneId(written: string): string {
  const offset = customOffset(written);
  if (offset !== undefined) return `GMT${offsetText(offset, ':')}`;
  return UNIVERSAL_ID.test(written) || intlName(written) ? written : 'GMT';
}

export function defaultZone(): string {
  return zoneId(DateTime.local().zoneName);
}

function zoneOf(written: string): Zone {
  const fixed = UNIVERSAL_ID.test(written) ? 0 : customOffset(written);
  return fixed === undefined ? namedZone(written) : FixedOffsetZone.instance(fixed / MINUTE);
}

export function offsetAt(zone: string, time: number): number {
  return Math.round(zoneOf(zone).offset(time) * MINUTE);
}

/** The offset without daylight saving, in the year around `time`. */
export function rawOffsetAt(zone: string, time: number): number {
  const year = new Date(time).getUTCFullYear();
  const seasons = [Date.UTC(year, 0, 1), Date.UTC(year, 6, 1), time];
  return Math.min(...seasons.map((season) => offsetAt(zone, season)));
}

/** As in Java, a repeated time is its second turn, and a skipped one moves forward. */
export function instantOf(zone: string, wall: number): number {
  const later = offsetAt(zone, wall + DAY);
  if (offsetAt(zone, wall - later) === later) return wall - later;
  return wall - offsetAt(zone, wall - DAY);
}

export function zoneName(zone: string, time: number, language: string, isLong: boolean): string {
  if (CUSTOM_ID.test(zone)) return zone;
  const isUniversal = /^(Etc\/)?(GMT|UTC)$/.test(zone);
  if (isUniversal && !isLong) return zone.slice(-3);
  const named = namedZone(zone.endsWith('GMT') ? 'Africa/Abidjan' : zone);
  const nameIn = (locale: string, format: 'long' | 'short'): string =>
    named.offsetName(time, { format, locale }) ?? zone;
  if (isLong) return nameIn(language, 'long');
  if (/^[EMH]ST$/.test(zone)) return zone;
  for (const locale of ABBREVIATING_LOCALES) {
    const name = nameIn(locale, 'short');
    if (/^[A-Z]+$/.test(name)) return name;
  }
  const long = nameIn('en-US', 'long');
  return long.startsWith('GMT') ? long : long.replace(/[^A-Z]/g, '');
}
