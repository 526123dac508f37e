import { UserError } from '../../common/errors.js';

const DECIMAL = /^([-+]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([-+]?\d{1,3}))?$/i;
const TRUTHS = ['true', 't', 'yes', 'y', 'on'];
const FALSEHOODS = ['false', 'f', 'no', 'n', 'off', ''];

export function isDecimal(text: string): boolean {
  return DECIMAL.test(text.trim());
}

export function cannotRead(text: string, type: string): UserError {
  return new UserError(`${JSON.stringify(text.slice(0, 40))} is not a valid ${type}`);
}

/** The same number with no exponent, plus sign or leading zeros. */
export function plainDecimal(text: string): string {
  const match = DECIMAL.exec(text.trim());
  if (!match) throw cannotRead(text, 'number');
  const [, sign, whole = '', fraction = '', exponent = 0] = match;
  const point = whole.length + Number(exponent);
  const digits = '0'.repeat(Math.max(0, -point)) + (whole + fraction).padEnd(point, '0');
  const before = BigInt(digits.slice(0, Math.max(0, point)));
  const after = digits.slice(Math.max(0, point));
  return `${sign === '-' ? '-' : ''}${before}${after && `.${after}`}`;
}

/** Drops the fraction, as Java does. */
export function wholeNumber(text: string, bits: number): bigint {
  const value = BigInt(plainDecimal(text).replace(/\..*/, ''));
  if (BigInt.asIntN(bits, value) === value) return value;
  throw new UserError(`${value} is out of range for an integer of ${bits} bits`);
}

/** JavaScript's numbers would round beyond 2^53, so there the digits are given as a string. */
export function exactInteger(value: bigint): number | string {
  return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
}

export function double(text: string): number {
  if (isDecimal(text) || /^(NaN|-?Infinity)$/.test(text)) return Number(text);
  throw cannotRead(text, 'number');
}

export function truth(text: string): boolean {
  const word = text.trim().toLowerCase();
  if (isDecimal(word)) return Number(word) !== 0;
  if (TRUTHS.includes(word) || FALSEHOODS.includes(word)) return TRUTHS.includes(word);
  throw cannotRead(text, 'boolean');
}

export function compareDecimals(left: string, right: string): number {
  const scale = Math.max(scaleOf(left), scaleOf(right));
  const scaled = (text: string): bigint =>
    BigInt(text.replace('.', '') + '0'.repeat(scale - scaleOf(text)));
  return Math.sign(Number(scaled(left) - scaled(right)));
}

export function scaleOf(decimal: string): number {
  return decimal.split('.')[1]?.length ?? 0;
}
