// The kinds of value in a call test. YAML gives each as text.
import { DateTime } from 'luxon';
import { z } from 'zod';

const UNIT_MS: Record<string, number> = { ms: 1, s: 1000, min: 60_000 };
const DURATION = /^(\d+(?:\.\d+)?) *(ms|s|min)$/;

export const text = z.string({
  error: ({ input }) =>
    input === null || input === undefined
      ? 'needs a value; put it in quotes if it starts with #'
      : 'must be text; put it in quotes if it starts with { or [',
});

export const filledText = text.regex(/\S/, 'needs a value');

/** Where nothing at all means the empty text. */
export const textOrEmpty = text.nullable().transform((value) => value ?? '');

export const wholeNumber = text.regex(/^\d{1,9}$/, 'must be a whole number').transform(Number);

export const yesNo = z.stringbool({ error: 'must be true or false' });

export const keys = text
  .transform((value) => value.replaceAll(' ', '').toUpperCase())
  .pipe(z.string().regex(/^[0-9A-D*#]+$/, 'keys are 0-9, A-D, * and #'));

export const duration = text
  .regex(DURATION, 'write it like 500ms, 3s or 2min')
  .transform((value) => {
    const [, amount = '', unit = ''] = DURATION.exec(value) ?? [];
    return Math.round(Number(amount) * (UNIT_MS[unit] ?? 0));
  });

export const time = text
  .transform((value) => DateTime.fromISO(value.replace(' ', 'T')).toMillis())
  .pipe(z.number('write it like 2026-12-31T09:30+09:00'));

export function oneOf<const T extends readonly string[]>(words: T): z.ZodType<T[number]> {
  return z.enum(words, `must be one of: ${words.join(', ')}`);
}

export function listOf<T extends z.ZodType>(item: T): z.ZodArray<T> {
  return z.array(item, 'must be a list, with "- " before each item');
}

export function mapOf<T extends z.ZodType>(value: T): z.ZodRecord<z.ZodString, T> {
  return z.record(z.string(), value, 'must be lines of "name: value"');
}

/** A map that names the keys that it knows when it meets another. */
export function fields<T extends z.ZodRawShape>(shape: T): z.ZodObject<T, z.core.$strict> {
  const known = Object.keys(shape).join(', ');
  return z.strictObject(shape, {
    error: ({ code }) =>
      code === 'unrecognized_keys'
        ? `unknown key; the keys here are ${known}`
        : `must be lines of "key: value", with the keys ${known}`,
  });
}
