import { range, type CharSet } from './char-set.js';
import type { Reader } from './reader.js';

const of = (inside: string): CharSet => ({ inside });
const allBut = (inside: string): CharSet => ({ inside, negated: true });
const table = <T>(entries: Record<string, T>): Map<string, T> => new Map(Object.entries(entries));

const POSIX = table({
  Lower: of('a-z'),
  Upper: of('A-Z'),
  ASCII: of('\\x00-\\x7f'),
  Alpha: of('a-zA-Z'),
  Digit: of('0-9'),
  Alnum: of('a-zA-Z0-9'),
  Punct: of('\\x21-\\x2f\\x3a-\\x40\\x5b-\\x60\\x7b-\\x7e'),
  Graph: of('\\x21-\\x7e'),
  Print: of('\\x20-\\x7e'),
  Blank: of(' \\t'),
  Cntrl: of('\\x00-\\x1f\\x7f'),
  XDigit: of('0-9a-fA-F'),
  Space: of(' \\t-\\r'),
});

const JAVA = table({
  all: allBut(''),
  L1: of('\\x00-\\xff'),
  LD: of('\\p{L}\\p{Nd}'),
  javaLowerCase: of('\\p{Lowercase}'),
  javaUpperCase: of('\\p{Uppercase}'),
  javaTitleCase: of('\\p{Lt}'),
  javaAlphabetic: of('\\p{Alphabetic}'),
  javaIdeographic: of('\\p{Ideographic}'),
  javaDigit: of('\\p{Nd}'),
  javaDefined: of('\\p{Assigned}'),
  javaLetter: of('\\p{L}'),
  javaLetterOrDigit: of('\\p{L}\\p{Nd}'),
  javaSpaceChar: of('\\p{Z}'),
  javaWhitespace: of(
    '\\t-\\r\\x1c-\\x20\\u1680\\u2000-\\u2006\\u2008-\\u200a\\u2028\\u2029\\u205f\\u3000',
  ),
  javaISOControl: of('\\p{Cc}'),
  javaMirrored: of('\\p{Bidi_Mirrored}'),
});

export const UNICODE_WORD = '\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}\\p{Join_Control}';

/** What follows `Is`, and the POSIX names under `(?U)`: in lower case, without underscores. */
const UNICODE = table({
  alpha: of('\\p{Alphabetic}'),
  alphabetic: of('\\p{Alphabetic}'),
  alnum: of('\\p{Alphabetic}\\p{Nd}'),
  assigned: of('\\p{Assigned}'),
  blank: of('\\p{Zs}\\t'),
  cntrl: of('\\p{Cc}'),
  control: of('\\p{Cc}'),
  digit: of('\\p{Nd}'),
  graph: allBut('\\p{Z}\\p{Cc}\\p{Cs}\\p{Cn}'),
  hexdigit: of('\\p{Nd}\\p{Hex_Digit}'),
  ideographic: of('\\p{Ideographic}'),
  joincontrol: of('\\p{Join_Control}'),
  letter: of('\\p{L}'),
  lower: of('\\p{Lowercase}'),
  lowercase: of('\\p{Lowercase}'),
  noncharactercodepoint: of('\\p{Noncharacter_Code_Point}'),
  print: allBut('\\p{Zl}\\p{Zp}\\p{Cc}\\p{Cs}\\p{Cn}'),
  punct: of('\\p{P}'),
  punctuation: of('\\p{P}'),
  space: of('\\p{White_Space}'),
  titlecase: of('\\p{Lt}'),
  upper: of('\\p{Uppercase}'),
  uppercase: of('\\p{Uppercase}'),
  whitespace: of('\\p{White_Space}'),
  word: of(UNICODE_WORD),
  xdigit: of('\\p{Nd}\\p{Hex_Digit}'),
});

// JavaScript knows no blocks, so the ones in common use are listed here.
const BLOCKS = table<[number, number]>({
  basiclatin: [0, 0x7f],
  latin1supplement: [0x80, 0xff],
  latinextendeda: [0x100, 0x17f],
  latinextendedb: [0x180, 0x24f],
  combiningdiacriticalmarks: [0x300, 0x36f],
  greek: [0x370, 0x3ff],
  cyrillic: [0x400, 0x4ff],
  hebrew: [0x590, 0x5ff],
  arabic: [0x600, 0x6ff],
  devanagari: [0x900, 0x97f],
  thai: [0xe00, 0xe7f],
  generalpunctuation: [0x2000, 0x206f],
  currencysymbols: [0x20a0, 0x20cf],
  cjksymbolsandpunctuation: [0x3000, 0x303f],
  hiragana: [0x3040, 0x309f],
  katakana: [0x30a0, 0x30ff],
  katakanaphoneticextensions: [0x31f0, 0x31ff],
  cjkunifiedideographsextensiona: [0x3400, 0x4dbf],
  cjkunifiedideographs: [0x4e00, 0x9fff],
  hangulsyllables: [0xac00, 0xd7af],
  cjkcompatibilityideographs: [0xf900, 0xfaff],
  halfwidthandfullwidthforms: [0xff00, 0xffef],
  emoticons: [0x1f600, 0x1f64f],
});

const loosely = (name: string): string => name.toLowerCase().replace(/[ _-]/g, '');

function ifJavaScriptKnows(property: string): CharSet | undefined {
  try {
    return of(new RegExp(`\\p{${property}}`, 'u').source);
  } catch {
    return undefined;
  }
}

function category(name: string): CharSet | undefined {
  return /^[A-Z][a-zC]?$/.test(name) ? ifJavaScriptKnows(`gc=${name}`) : JAVA.get(name);
}

function script(name: string): CharSet | undefined {
  const capitalized = name.toLowerCase().replace(/(?:^|_)[a-z]/g, (start) => start.toUpperCase());
  return ifJavaScriptKnows(`sc=${capitalized}`);
}

function block(name: string): CharSet | undefined {
  const bounds = BLOCKS.get(loosely(name));
  return bounds && range(...bounds, new Set());
}

function lookUp(name: string, flags: ReadonlySet<string>): CharSet | undefined {
  const [, key = '', value = ''] = /^(\w+=|In|Is|)(.*)$/s.exec(name) ?? [];
  if (key === 'In' || /^(?:blk|block)=/i.test(key)) return block(value);
  if (key === 'Is') {
    return UNICODE.get(loosely(value)) ?? category(value) ?? POSIX.get(value) ?? script(value);
  }
  if (/^(?:sc|script)=/i.test(key)) return script(value);
  if (/^(?:gc|general_category)=/i.test(key)) return category(value);
  const widened = flags.has('U') && POSIX.has(name) ? UNICODE.get(loosely(name)) : undefined;
  return widened ?? POSIX.get(name) ?? category(name);
}

/** Under `(?i)`, a class for one letter case takes them all. */
function ignoringCase(set: CharSet): CharSet {
  if (!('inside' in set)) return set;
  if (set.inside === 'a-z' || set.inside === 'A-Z') return of('a-zA-Z');
  if (/^\\p\{gc=L[lut]\}$/.test(set.inside)) return of('\\p{LC}');
  return /^\\p\{(?:Lowercase|Uppercase|Lt)\}$/.test(set.inside) ? of('\\p{Cased}') : set;
}

/** The characters of `\p{name}`. */
export function property(name: string, reader: Reader): CharSet {
  const set = lookUp(name, reader.flags);
  if (!set) throw reader.unsupported(`\\p{${name}}`);
  return reader.flags.has('i') ? ignoringCase(set) : set;
}
