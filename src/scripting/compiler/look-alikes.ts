import type { Position } from 'acorn';

/** What documents and Japanese keyboards put in place of JavaScript's punctuation. */
const LOOK_ALIKE = /[‘’“”–—−、。\uFF01-\uFF0F\uFF1A-\uFF20\uFF3B-\uFF40\uFF5B-\uFF5E]/g;
const QUOTES: Record<string, string> = { '‘': "'", '’': "'", '“': '"', '”': '"' };
const DASHES = '–—−';
const IDEOGRAPHIC: Record<string, string> = { '、': ',', '。': '.' };
/** Each suspect costs a parse of the script. */
const MOST_SUSPECTS = 8;

function plainFormOf(character: string): string {
  if (DASHES.includes(character)) return '-';
  return QUOTES[character] ?? IDEOGRAPHIC[character] ?? character.normalize('NFKC');
}

function describe(character: string): string {
  let kind = 'full-width punctuation';
  if (character in QUOTES) kind = 'a typographic quote, as pasted from a PDF or a word processor';
  if (DASHES.includes(character)) kind = 'a typographic dash';
  return `${character} is ${kind}; type ${plainFormOf(character)} in its place`;
}

/**
 * Blames a look-alike for a syntax error: the one at the error, or one on the same line whose
 * plain form mends that line, alone or with those after it. One that merely stands in a string or
 * a comment is not blamed.
 */
export function explainLookAlike(
  source: string,
  error: Position,
  findError: (source: string) => Position | undefined,
): (Position & { reason: string }) | undefined {
  const lines = source.split('\n');
  const text = lines[error.line - 1] ?? '';
  const suspects = [...text.matchAll(LOOK_ALIKE)];
  const mendsLine = (from: number, to?: number): boolean => {
    const mended = text.slice(from, to).replace(LOOK_ALIKE, plainFormOf);
    const line = text.slice(0, from) + mended + text.slice(from + mended.length);
    const next = findError(lines.with(error.line - 1, line).join('\n'));
    return !next || next.line > error.line;
  };
  const quotes = suspects.filter(([character]) => character in QUOTES).slice(0, MOST_SUSPECTS);
  const culprit =
    suspects.find(({ index }) => index === error.column) ??
    quotes.find(({ index }) => mendsLine(index, index + 1)) ??
    quotes.findLast(({ index }) => mendsLine(index));
  return culprit && { line: error.line, column: culprit.index, reason: describe(culprit[0]) };
}
