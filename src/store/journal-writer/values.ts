// Callers and scripts choose these values. Each is made to fit its column on both databases.

export type Value = string | number | null;

/** The most characters kept of a text, or of an event's JSON. */
export const LONGEST_TEXT = 65_536;
const LONGEST_FIELD_OF_LARGE_EVENT = 4096;
const LARGEST_INTEGER = 2 ** 31 - 1;
const MINUTE_MS = 60_000;
const EARLIEST_MS = Date.UTC(1000, 0);
const TOO_LATE_MS = Date.UTC(10_000, 0);

const LONE_SURROGATES = /\p{Surrogate}/gu;
const UNSTORABLE = /[\0\p{Surrogate}]/gu;

/** Formatting a date is slow, and most rows are of the same minute as the one before. */
let latestMinute = { number: NaN, text: '' };

export function fitText(text: string, length = LONGEST_TEXT): string {
  return `${text}`.slice(0, length).replace(UNSTORABLE, '\uFFFD');
}

export function fitDuration(ms: number): number {
  return Math.min(Math.max(Math.round(ms) || 0, 0), LARGEST_INTEGER);
}

/** UTC, in the form that both databases and TypeORM read. An impossible time becomes now. */
export function fitTime(time: Date): string {
  const given = time.getTime();
  const ms = given >= EARLIEST_MS && given < TOO_LATE_MS ? given : Date.now();
  const number = Math.floor(ms / MINUTE_MS);
  if (number !== latestMinute.number) {
    latestMinute = { number, text: new Date(ms).toISOString().slice(0, 17).replace('T', ' ') };
  }
  const digits = String(ms - number * MINUTE_MS).padStart(5, '0');
  return `${latestMinute.text}${digits.slice(0, 2)}.${digits.slice(2)}`;
}

/** Always valid JSON. What is too large or cannot be written is cut, and marked `truncated`. */
export function fitJson(fields: object): string {
  const whole = tryJson(fields);
  if (whole !== undefined && whole.length <= LONGEST_TEXT) return whole;

  const kept: Record<string, unknown> = {};
  let room = LONGEST_TEXT - '{"truncated":true}'.length;
  for (const [name, value] of Object.entries(fields) as [string, unknown][]) {
    const short = typeof value === 'string' ? value.slice(0, LONGEST_FIELD_OF_LARGE_EVENT) : value;
    const size = tryJson({ [name]: short })?.length ?? Infinity;
    if (size > room) continue;
    kept[name] = short;
    room -= size;
  }
  return tryJson({ ...kept, truncated: true }) ?? '{"truncated":true}';
}

function tryJson(fields: object): string | undefined {
  try {
    const json = JSON.stringify(fields);
    // A lone surrogate comes out as an escape that MySQL's JSON functions refuse.
    return json.includes('\\ud') ? JSON.stringify(fields, mendSurrogates) : json;
  } catch {
    return undefined;
  }
}

function mendSurrogates(_name: string, value: unknown): unknown {
  return typeof value === 'string' ? value.replace(LONE_SURROGATES, '\uFFFD') : value;
}
