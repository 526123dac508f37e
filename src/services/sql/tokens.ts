import type { Dialect } from './link.js';

export interface Token {
  /** `open` is a quotation that never ends, and `name` a quoted identifier. */
  kind: 'comment' | 'string' | 'name' | 'open' | 'word' | 'space' | 'sign';
  text: string;
}

type Rule = [Token['kind'], RegExp];

const BLOCK_COMMENT: Rule = ['comment', /\/\*.*?(?:\*\/|$)/sy];
const PLAIN_STRING: Rule = ['string', /'(?:[^']|'')*'(?!')/y];
const QUOTED_NAME: Rule = ['name', /"(?:[^"]|"")*"(?!")/y];
const BACKTICK_NAME: Rule = ['name', /`(?:[^`]|``)*`(?!`)/y];
const COMMON: Rule[] = [
  ['open', /['"`].*/sy],
  // Includes the byte-order mark, which SQLite skips too.
  ['space', /\s+/y],
  ['word', /[\w$\u0080-\uffff]+/y],
];

const RULES: Record<Dialect, Rule[]> = {
  mysql: [
    ['comment', /(?:#|--(?=\s|$))[^\n]*/y],
    BLOCK_COMMENT,
    ['string', /'(?:[^'\\]|\\.|'')*'(?!')/sy],
    ['string', /"(?:[^"\\]|\\.|"")*"(?!")/sy],
    BACKTICK_NAME,
    ...COMMON,
  ],
  postgresql: [
    ['comment', /--[^\n\r]*/y],
    ['string', /e'(?:[^'\\]|\\.|'')*'(?!')/isy],
    PLAIN_STRING,
    ['string', /(\$(?:[A-Za-z_\u0080-\uffff][\w\u0080-\uffff]*)?\$).*?\1/sy],
    QUOTED_NAME,
    ...COMMON,
  ],
  sqlite: [
    ['comment', /--[^\n]*/y],
    BLOCK_COMMENT,
    PLAIN_STRING,
    QUOTED_NAME,
    BACKTICK_NAME,
    ['name', /\[[^\]]*\]/y],
    ...COMMON,
  ],
};

/** Splits SQL far enough to tell code from quotations and comments. Joined, the texts are `sql`. */
export function tokenize(sql: string, dialect: Dialect): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; at < sql.length;) {
    const token = tokenAt(sql, at, dialect);
    tokens.push(token);
    at += token.text.length;
  }
  return tokens;
}

export function isBlank({ kind }: Token): boolean {
  return kind === 'space' || kind === 'comment';
}

/** The statement's keywords and bare names, in lower case. */
export function wordsOf(sql: string, dialect: Dialect): string[] {
  const words = tokenize(sql, dialect).filter(({ kind }) => kind === 'word');
  return words.map(({ text }) => text.toLowerCase());
}

function tokenAt(sql: string, at: number, dialect: Dialect): Token {
  if (dialect === 'postgresql' && sql.startsWith('/*', at)) {
    return { kind: 'comment', text: nestedComment(sql.slice(at)) };
  }
  for (const [kind, pattern] of RULES[dialect]) {
    pattern.lastIndex = at;
    const text = pattern.exec(sql)?.[0];
    if (text) return { kind, text };
  }
  return { kind: 'sign', text: sql.charAt(at) };
}

function nestedComment(sql: string): string {
  let depth = 0;
  for (const mark of sql.matchAll(/\/\*|\*\//g)) {
    depth += mark[0] === '/*' ? 1 : -1;
    if (depth === 0) return sql.slice(0, mark.index + 2);
  }
  return sql;
}
