import { intersect, negate, range, union, type CharSet } from './char-set.js';
import { property, UNICODE_WORD } from './properties.js';
import type { Reader } from './reader.js';

const CONTROLS: Record<string, number> = { a: 7, e: 27, f: 12, n: 10, r: 13, t: 9 };

const SHORTHANDS: Record<string, { plain: string; unicode?: string }> = {
  d: { plain: '0-9', unicode: '\\p{Nd}' },
  s: { plain: ' \\t-\\r', unicode: '\\p{White_Space}' },
  w: { plain: '\\w', unicode: UNICODE_WORD },
  h: { plain: ' \\t\\xa0\\u1680\\u180e\\u2000-\\u200a\\u202f\\u205f\\u3000' },
  v: { plain: '\\n-\\r\\x85\\u2028\\u2029' },
};

function readNumber(reader: Reader, letter: string, digits: RegExp, radix: number): number {
  const code = parseInt(reader.take(digits)?.[0].replace('{', '') ?? '', radix);
  if (!(code <= 0x10ffff)) throw reader.broken(`\\${letter} is not followed by a character code`);
  return code;
}

function readUtf16(reader: Reader): number {
  const code = readNumber(reader, 'u', /^[\da-f]{4}/i, 16);
  const isHighSurrogate = code >= 0xd800 && code <= 0xdbff;
  const low = isHighSurrogate ? reader.take(/^\\u([dD][c-fC-F][\da-fA-F]{2})/)?.[1] : undefined;
  if (!low) return code;
  return String.fromCharCode(code, parseInt(low, 16)).codePointAt(0) ?? code;
}

function readProperty(reader: Reader): CharSet {
  const match = reader.take(/^(?:\{([^}]+)\}|[A-Za-z])/);
  if (!match) throw reader.broken('\\p needs a name, as in \\p{Alpha}');
  return property(match[1] ?? match[0], reader);
}

/** Reads what follows a backslash: one character's code, or a set such as `\d`. */
function readEscape(reader: Reader): number | CharSet {
  const code = reader.takeCode();
  const letter = String.fromCodePoint(code);
  if (!/[A-Za-z0-9]/.test(letter)) return code;

  const shorthand = SHORTHANDS[letter.toLowerCase()];
  if (shorthand) {
    const widened = reader.flags.has('U') ? shorthand.unicode : undefined;
    return { inside: widened ?? shorthand.plain, negated: letter !== letter.toLowerCase() };
  }
  switch (letter) {
    case '0':
      return readNumber(reader, letter, /^(?:[0-3][0-7]{2}|[0-7]{1,2})/, 8);
    case 'x':
      return readNumber(reader, letter, /^(?:[\da-f]{2}|\{[\da-f]+\})/i, 16);
    case 'u':
      return readUtf16(reader);
    case 'c':
      return reader.takeCode() ^ 64;
    case 'p':
      return readProperty(reader);
    case 'P':
      return negate(readProperty(reader));
    case 'G':
    case 'N':
    case 'X':
      throw reader.unsupported(`\\${letter}`);
  }
  const control = CONTROLS[letter];
  if (control === undefined) throw reader.broken(`\\${letter} means nothing there`);
  return control;
}

function readCodeOrSet(reader: Reader): number | CharSet {
  return reader.accept('\\') ? readEscape(reader) : reader.takeCode();
}

function readMember(reader: Reader): CharSet {
  const first = readCodeOrSet(reader);
  if (typeof first !== 'number') return first;
  if (reader.peek() !== '-' || !reader.take(/^-(?![[\]])/)) {
    return range(first, first, reader.flags);
  }
  const last = readCodeOrSet(reader);
  if (typeof last !== 'number' || last < first) {
    throw reader.broken('a range in [...] must go from a character to a later one');
  }
  return range(first, last, reader.flags);
}

/** Reads what follows `[`. A `]` that comes first is a member, and `^` covers the whole class. */
function readClass(reader: Reader): CharSet {
  const negated = reader.take(/^\^/);
  let members: CharSet[] = [];
  const operands = [members];
  do {
    if (reader.peek() === '') throw reader.broken('a [ is not closed');
    if (reader.accept('&&')) {
      members = [];
      operands.push(members);
    } else {
      members.push(reader.accept('[') ? readClass(reader) : readMember(reader));
    }
  } while (!reader.accept(']'));

  const sets = operands.filter((operand) => operand.length > 0).map(union);
  if (sets.length === 0) throw reader.broken('&& has nothing on either side');
  const set = sets.reduce(intersect);
  return negated ? negate(set) : set;
}

/** Reads whatever stands for one character: a literal, an escape, a class or a dot. */
export function readCharacter(reader: Reader): CharSet {
  if (reader.accept('[')) return readClass(reader);
  if (reader.accept('.')) {
    const lineEnds = reader.flags.has('d') ? '\\n' : '\\n\\r\\x85\\u2028\\u2029';
    return { inside: reader.flags.has('s') ? '' : lineEnds, negated: true };
  }
  const read = readCodeOrSet(reader);
  return typeof read === 'number' ? range(read, read, reader.flags) : read;
}
