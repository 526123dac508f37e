import type { Core } from '../types.js';
import type { Classes } from './types.js';

type Parser = (value: unknown) => unknown;

/** The boxed primitives, which are plain numbers and booleans here, and Math. */
export default function (core: Core): Classes {
  const { fail, integer, text } = core.use('java/base');

  function refuse(value: unknown, radix = 10): never {
    const message = `For input string: "${String(value)}"`;
    return fail(
      'NumberFormatException',
      radix === 10 ? message : `${message} under radix ${radix}`,
    );
  }

  /** An integer that a number cannot hold stays a string, as it does in JDBC. */
  function parseWhole(bits: number, value: unknown, radix = 10): number | string {
    if (value === null) fail('NumberFormatException', 'Cannot parse null string');
    const written = text(value).replace(/[０-９]/g, (digit) => digit.normalize('NFKC'));
    const [, sign, digits] = /^([-+]?)0*([\da-z]{1,64})$/i.exec(written) ?? refuse(value, radix);
    let whole = 0n;
    for (const character of digits ?? '') {
      const digit = parseInt(character, radix);
      if (Number.isNaN(digit)) refuse(value, radix);
      whole = whole * BigInt(radix) + BigInt(sign === '-' ? -digit : digit);
    }
    if (BigInt.asIntN(bits, whole) !== whole) refuse(value, radix);
    return Number.isSafeInteger(Number(whole)) ? Number(whole) : String(whole);
  }

  function parseDouble(value: unknown): number {
    const written = text(value).trim();
    if (written === '') fail('NumberFormatException', 'empty String');
    const isNumber = /^[-+]?(NaN|Infinity|(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?[dDfF]?)$/.test(written);
    return isNumber ? parseFloat(written) : refuse(written);
  }

  function doubleText(value: unknown): string {
    const number = Number(value);
    const size = Math.abs(number);
    const isPlain = size === 0 || (size >= 1e-3 && size < 1e7);
    const digits = isPlain ? String(number) : number.toExponential().replace(/e\+?/, 'E');
    return digits.replace(/^-?\d+(?=E|$)/, '$&.0');
  }

  function boxed(parse: Parser, isInstance: (value: unknown) => boolean, statics: object): object {
    function Box(value: unknown): object {
      return Object(parse(value)) as object;
    }
    Object.defineProperty(Box, Symbol.hasInstance, { value: isInstance });
    return Object.assign(Box, { valueOf: parse }, statics);
  }

  function wholeClass(bits: number, parserName: string): object {
    const parse = (value: unknown, radix: unknown = 10): unknown =>
      parseWhole(bits, value, integer(radix));
    // QuickJS's BigInt.asUintN leaves small numbers negative.
    const span = 2n ** BigInt(bits);
    const unsigned = (radix: number) => (value: unknown) =>
      ((BigInt(integer(value)) + span) % span).toString(radix);
    const fitsInt = (value: unknown): boolean => value === (Number(value) | 0);
    return boxed(parse, (value) => Number.isInteger(value) && fitsInt(value) === (bits === 32), {
      [parserName]: parse,
      MAX_VALUE: 2 ** (bits - 1) - 1,
      MIN_VALUE: -(2 ** (bits - 1)),
      toString: (value: unknown, radix: unknown = 10) => integer(value).toString(integer(radix)),
      toHexString: unsigned(16),
      toBinaryString: unsigned(2),
      compare: (first: unknown, second: unknown) => Math.sign(Number(first) - Number(second)),
    });
  }

  function floorDiv(dividend: number, divisor: number): number {
    if (divisor === 0) fail('ArithmeticException', '/ by zero');
    return Math.floor(dividend / divisor);
  }

  const parseBoolean = (value: unknown): boolean => String(value).toLowerCase() === 'true';

  return {
    Integer: wholeClass(32, 'parseInt'),
    Long: wholeClass(64, 'parseLong'),
    Double: boxed(parseDouble, (value) => typeof value === 'number' && !Number.isInteger(value), {
      parseDouble,
      toString: doubleText,
      isNaN: Number.isNaN,
    }),
    Boolean: boxed(parseBoolean, (value) => typeof value === 'boolean', {
      parseBoolean,
      TRUE: true,
      FALSE: false,
    }),
    Math: {
      __proto__: Math,
      signum: Math.sign,
      round: (value: number) => Math.round(value) || 0,
      floorDiv,
      floorMod: (dividend: number, divisor: number) =>
        dividend - floorDiv(dividend, divisor) * divisor,
    },
  };
}
