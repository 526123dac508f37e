import { UNICODE_WORD } from './properties.js';
import type { Reader } from './reader.js';

// The result never has the `m` flag, so JavaScript's ^ and $ mean the ends of the text.
const LINE_END = '(?<!\\r)\\n|[\\r\\x85\\u2028\\u2029]';

function lineStart(flags: ReadonlySet<string>): string {
  if (flags.has('d')) return '(?<![^\\n])(?!$)';
  return '(?<![^\\n\\r\\x85\\u2028\\u2029])(?!$|(?<=\\r)\\n)';
}

function lineEnd(flags: ReadonlySet<string>): string {
  return flags.has('d') ? '(?=$|\\n)' : `(?=$|${LINE_END})`;
}

function lastLineEnd(flags: ReadonlySet<string>): string {
  return flags.has('d') ? '(?=\\n?$)' : `(?=(?:\\r\\n|${LINE_END})?$)`;
}

/** In Java 17, `\b` knows the letters of every script, although `\w` does not. */
function wordEdge(flags: ReadonlySet<string>): string {
  const word = flags.has('U') ? `[${UNICODE_WORD}]` : '[\\p{L}\\p{Nd}\\p{Mn}_]';
  return `(?<=${word})(?!${word})|(?<!${word})(?=${word})`;
}

/** Reads a test of the position, if one comes next. */
export function readAnchor(reader: Reader): string | undefined {
  const { flags } = reader;
  if (reader.accept('^')) return flags.has('m') ? lineStart(flags) : '^';
  if (reader.accept('$')) return flags.has('m') ? lineEnd(flags) : lastLineEnd(flags);
  if (reader.accept('\\A')) return '^';
  if (reader.accept('\\z')) return '$';
  if (reader.accept('\\Z')) return lastLineEnd(flags);
  if (reader.accept('\\b{g}')) throw reader.unsupported('\\b{g}');
  if (reader.accept('\\b')) return `(?=${wordEdge(flags)})`;
  if (reader.accept('\\B')) return `(?!${wordEdge(flags)})`;
  return undefined;
}
