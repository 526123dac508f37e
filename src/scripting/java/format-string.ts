import { JavaError } from './java-error.js';

const SPECIFIER = /%(?:(\d+)\$)?([-#+ 0,]*)(\d+)?(?:\.(\d+))?([^]?)/g;
const LONGEST_RESULT = 1_000_000;
const MOST_DECIMALS = 20;
const RADIXES: Record<string, number> = { x: 16, o: 8 };

/** The guest has turned objects into text. */
type Argument = string | number | boolean | null;

function refuse(problem: string): never {
  throw new JavaError('java.util.IllegalFormatException', problem);
}

function formatNumber(kind: string, value: Argument, flags: string, precision = 6): string {
  if (typeof value !== 'number' || (kind !== 'f' && !Number.isInteger(value))) {
    refuse(`%${kind} cannot format ${JSON.stringify(value)}`);
  }
  if (!Number.isFinite(value)) return String(value);
  const radix = RADIXES[kind];
  if (radix) return BigInt.asUintN(value === (value | 0) ? 32 : 64, BigInt(value)).toString(radix);
  // Unlike toFixed, this rounds the digits that the number prints as, half up, as Java does.
  const decimals = kind === 'f' ? Math.min(precision, MOST_DECIMALS) : 0;
  const digits = value.toLocaleString('en-US', {
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
    useGrouping: flags.includes(','),
  });
  return value < 0 ? digits : (/[+ ]/.exec(flags)?.[0] ?? '') + digits;
}

function convert(kind: string, value: Argument, flags: string, precision?: number): string {
  if (kind === 'b') return String(value !== null && value !== false);
  if (kind === 's' || value === null) return String(value).slice(0, precision);
  if (kind === 'c') return typeof value === 'number' ? String.fromCodePoint(value) : String(value);
  return formatNumber(kind, value, flags, precision);
}

function pad(text: string, flags: string, width: number): string {
  if (flags.includes('-')) return text.padEnd(width);
  if (!flags.includes('0')) return text.padStart(width);
  const sign = /^[-+ ]/.exec(text)?.[0] ?? '';
  return sign + text.slice(sign.length).padStart(width - sign.length, '0');
}

/** String.format. */
export function formatString(format: string, args: Argument[]): string {
  let used = 0;
  let length = 0;
  return format.replace(SPECIFIER, (all, ...parts: (string | undefined)[]) => {
    const [position, flags = '', width = 0, precision, conversion = ''] = parts;
    if (conversion === '%') return '%';
    if (conversion === 'n') return '\n';
    if (!/[sSbBcCdfxXo]/.test(conversion)) refuse(`ivrd has no format "${all}"`);
    const value = args[position ? Number(position) - 1 : used++];
    if (value === undefined) refuse(`Format specifier '${all}' has no argument`);
    const kind = conversion.toLowerCase();
    const text = convert(kind, value, flags, precision ? Number(precision) : undefined);
    length += Math.max(text.length, Number(width));
    if (length > LONGEST_RESULT) refuse(`the result is longer than ${LONGEST_RESULT} characters`);
    return pad(kind === conversion ? text : text.toUpperCase(), flags, Number(width));
  });
}
