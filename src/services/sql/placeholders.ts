import type { Dialect } from './link.js';
import { isBlank, tokenize, wordsOf, type Token } from './tokens.js';

/** The placeholder for parameter `number`, given the tokens after it. */
export function placeholder(dialect: Dialect, number: number, following: Token[]): string {
  if (dialect !== 'postgresql') return '?';
  // PostgreSQL infers a parameter's type from its use, and `? IS NULL` gives it no hint.
  const next = following.find((token) => !isBlank(token));
  return next?.text.toLowerCase() === 'is' ? `$${number}::text` : `$${number}`;
}

/** The few tokens after `index` that `placeholder` looks at. */
export function after(tokens: Token[], index: number): Token[] {
  return tokens.slice(index + 1, index + 5);
}

/** Turns JDBC's `?` into the dialect's own. In PostgreSQL, `??` is the operator `?`. */
export function translateJdbc(source: string, dialect: Dialect): { sql: string; count: number } {
  const tokens = tokenize(source, dialect);
  let sql = '';
  let count = 0;
  for (let index = 0; index < tokens.length; index++) {
    const text = tokens[index]?.text ?? '';
    if (text !== '?' || dialect !== 'postgresql') {
      if (text === '?') count++;
      sql += text;
    } else if (tokens[index + 1]?.text === '?') {
      sql += text;
      index++;
    } else {
      sql += ` ${placeholder(dialect, ++count, after(tokens, index))} `;
    }
  }
  return { sql, count };
}

/** Asks for the changed rows back, unless the statement changes none or already does so. */
export function withReturning(sql: string, dialect: Dialect, columns: string[]): string {
  const words = wordsOf(sql, dialect);
  const changesRows = ['insert', 'update', 'delete'].includes(words[0] ?? '');
  if (!changesRows || words.includes('returning')) return sql;
  const tokens = tokenize(sql, dialect);
  const last = tokens.findLastIndex((token) => !isBlank(token) && token.text !== ';');
  const statement = tokens.slice(0, last + 1).map(({ text }) => text);
  const names = columns.map((name) => `"${name.replaceAll('"', '""')}"`);
  return `${statement.join('')} RETURNING ${names.join(', ') || '*'}`;
}
