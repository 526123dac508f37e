// Tolerant readers for JSON whose shape is known only from samples.
import { messageOf, UserError } from '../../common/errors.js';

export type Json = Record<string, unknown>;

export function isObject(value: unknown): value is Json {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function objectOf(value: unknown): Json {
  return isObject(value) ? value : {};
}

export function listOf(value: unknown): Json[] {
  return Array.isArray(value) ? value.map(objectOf) : [];
}

export function textOf(value: unknown): string {
  if (typeof value === 'string') return value;
  return value === undefined || value === null ? '' : JSON.stringify(value);
}

/** Brekeke writes an empty string where ivrd leaves the key out. */
export function someText(value: unknown): string | undefined {
  return textOf(value) || undefined;
}

export function someName(value: unknown): string | undefined {
  return textOf(value).trim() || undefined;
}

export function someList<T>(items: T[]): T[] | undefined {
  return items.length > 0 ? items : undefined;
}

export function someObject(object: Json): Json | undefined {
  return Object.keys(object).length > 0 ? object : undefined;
}

export function pick(object: Json, keys: string[]): Json {
  return Object.fromEntries(Object.entries(object).filter(([key]) => keys.includes(key)));
}

export function omit(object: Json, keys: string[]): Json {
  return Object.fromEntries(Object.entries(object).filter(([key]) => !keys.includes(key)));
}

export function mapValues<From, To>(
  object: Record<string, From>,
  change: (value: From, key: string) => To,
): Record<string, To> {
  const entries = Object.entries(object);
  return Object.fromEntries(entries.map(([key, value]) => [key, change(value, key)]));
}

/** As it would be read back from a file: without the keys that are undefined. */
export function plain(object: object): Json {
  return JSON.parse(JSON.stringify(object)) as Json;
}

export function parseObject(text: string): Json {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw new UserError(`it is not valid JSON: ${messageOf(error)}`);
  }
  if (!isObject(value)) throw new UserError('it is not a JSON object');
  return value;
}
