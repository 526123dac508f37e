import { escapeCode } from './reader.js';

/**
 * Characters, as what stands between the brackets of a JavaScript class or, where no class can say
 * it, as an expression that takes one character in one way only.
 */
export type CharSet = { inside: string; negated?: boolean } | { expression: string };

export function sourceOf(set: CharSet): string {
  if ('expression' in set) return set.expression;
  if (set.negated) return `[^${set.inside}]`;
  return /^(?:\w|\\u\{\w+\})$/.test(set.inside) ? set.inside : `[${set.inside}]`;
}

export function negate(set: CharSet): CharSet {
  if ('expression' in set) return { expression: `(?:(?!${set.expression})[^])` };
  return { inside: set.inside, negated: !set.negated };
}

export function union(sets: CharSet[]): CharSet {
  if (sets.length === 1 && sets[0]) return sets[0];
  let inside = '';
  const others: string[] = [];
  for (const set of sets) {
    if ('inside' in set && !set.negated) inside += set.inside;
    else others.push(sourceOf(set));
  }
  if (others.length === 0) return { inside };
  return { expression: `(?:(?=[${inside}]|${others.join('|')})[^])` };
}

export function intersect(left: CharSet, right: CharSet): CharSet {
  return { expression: `(?:(?=${sourceOf(left)})${sourceOf(right)})` };
}

type Range = [first: number, last: number];
type Letter = { code: number; upper: number; lower: number };

// Where Unicode keeps letters that have a case; searching all of it would take too long.
const CASED_RANGES: Range[] = [
  [0x41, 0x587],
  [0x10a0, 0x13fd],
  [0x1c80, 0x24e9],
  [0x2c00, 0x2d2d],
  [0xa640, 0xabbf],
  [0xff21, 0xff5a],
  [0x10400, 0x10cf2],
  [0x118a0, 0x118df],
  [0x16e40, 0x16e7f],
  [0x1e900, 0x1e943],
];

/** Java changes case one character at a time, so `ß` does not become `SS`. */
function changeCase(code: number, change: 'toUpperCase' | 'toLowerCase'): number {
  const changed = [...String.fromCodePoint(code)[change]()];
  return (changed.length === 1 ? changed[0]?.codePointAt(0) : undefined) ?? code;
}

function letterAt(code: number): Letter {
  const upper = changeCase(code, 'toUpperCase');
  return { code, upper, lower: changeCase(upper, 'toLowerCase') };
}

function lettersIn(ranges: Range[]): Letter[] {
  return ranges
    .flatMap(([first, last]) => Array.from({ length: last - first + 1 }, (_, i) => first + i))
    .map(letterAt)
    .filter((letter) => letter.upper !== letter.lower);
}

const ASCII_LETTERS = lettersIn([[0x41, 0x7a]]);
let unicodeLetters: Letter[] | undefined;

/**
 * Spells out both cases under `(?i)`. JavaScript's `i` flag cannot cover part of a pattern, and it
 * folds all of Unicode, where Java folds only ASCII unless `(?u)` is given too.
 */
export function range(first: number, last: number, flags: ReadonlySet<string>): CharSet {
  let inside = first === last ? escapeCode(first) : `${escapeCode(first)}-${escapeCode(last)}`;
  if (!flags.has('i')) return { inside };

  const letters = flags.has('u') ? (unicodeLetters ??= lettersIn(CASED_RANGES)) : ASCII_LETTERS;
  const within = (code: number): boolean => code >= first && code <= last;
  const folded = first === last && flags.has('u') ? letterAt(first).lower : undefined;
  for (const { code, upper, lower } of letters) {
    const sameLetter = within(upper) || within(lower) || lower === folded;
    if (sameLetter && !within(code)) inside += escapeCode(code);
  }
  return { inside };
}
