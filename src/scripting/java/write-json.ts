import { hashOrder } from './hash-order.js';
import { DIGITS_KEY } from './read-json.js';

const WIDEST_STEP = 16;

export function quoteJson(text: string): string {
  const escape = (sign: string): string => `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(text)
    .replaceAll('</', '<\\/')
    .replace(/[\u0080-\u009f\u2000-\u20ff]/g, escape);
}

/** Each member's value, after the text that introduces it. */
function membersOf(container: object, colon: string): [string, unknown][] {
  if (Array.isArray(container)) return container.map((item) => ['', item]);
  const keys = Object.keys(container);
  return hashOrder(keys, keys.length).map((position) => {
    const key = keys[position] ?? '';
    return [quoteJson(key) + colon, Reflect.get(container, key)];
  });
}

function write(value: unknown, step: number, indent: number): string {
  if (typeof value === 'string') return quoteJson(value);
  if (typeof value !== 'object' || value === null) return String(value);
  const digits: unknown = Reflect.get(value, DIGITS_KEY);
  if (typeof digits === 'string' && /^-?\d+$/.test(digits)) return digits;

  const members = membersOf(value, step > 0 ? ': ' : ':');
  // org.json keeps a lone member on the line of its brackets.
  const isSpread = step > 0 && members.length > 1;
  const inner = isSpread ? indent + step : indent;
  const newLine = (width: number): string => (isSpread ? '\n' + ' '.repeat(width) : '');
  const lines = members.map(([label, item]) => newLine(inner) + label + write(item, step, inner));
  const body = lines.join(',') + newLine(indent);
  return Array.isArray(value) ? `[${body}]` : `{${body}}`;
}

/** Rewrites ordinary JSON with org.json's order, escapes and layout. */
export function writeJson(json: string, step: number): string {
  return write(JSON.parse(json), Math.min(step, WIDEST_STEP), 0);
}
