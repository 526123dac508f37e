import type { Dialect } from './link.js';

const CONTROLS: Record<string, string> = { b: '\b', n: '\n', r: '\r', t: '\t' };
/** MySQL keeps the backslash before the wildcards of LIKE. */
const MYSQL_ESCAPES: Record<string, string> = {
  ...CONTROLS,
  0: '\0',
  Z: '\x1a',
  '%': '\\%',
  _: '\\_',
};
const POSTGRES_ESCAPE = /''|(?:\\(?:[0-7]{1,3}|x[\da-fA-F]{1,2}))+|\\(?:u\w{4}|U\w{8}|.)/gs;

export interface Literal {
  /** What lies between the quotes. */
  body: string;
  /** Undoes the escapes in the body, or in a piece of it. */
  unescape: (text: string) => string;
}

/** Takes apart a token of the kind `string`. */
export function readLiteral(token: string, dialect: Dialect): Literal {
  const first = token.charAt(0);
  if (first === '$') {
    const tagLength = token.indexOf('$', 1) + 1;
    return { body: token.slice(tagLength, -tagLength), unescape: (text) => text };
  }
  if (first.toLowerCase() === 'e') return { body: token.slice(2, -1), unescape: unescapePostgres };
  const body = token.slice(1, -1);
  if (dialect === 'mysql') return { body, unescape: (text) => unescapeMysql(text, first) };
  return { body, unescape: (text) => text.replaceAll("''", "'") };
}

function unescapeMysql(text: string, quote: string): string {
  return text.replace(/\\(.)|''|""/gs, (match, escaped: string | undefined) => {
    if (escaped !== undefined) return MYSQL_ESCAPES[escaped] ?? escaped;
    return match.startsWith(quote) ? quote : match;
  });
}

function unescapePostgres(text: string): string {
  return text.replace(POSTGRES_ESCAPE, (match) => {
    const escaped = match.slice(1);
    if (/^([0-7]|x.)/.test(escaped)) {
      const codes = escaped.split('\\');
      const bytes = codes.map((code) => Number(code.startsWith('x') ? `0${code}` : `0o${code}`));
      return Buffer.from(bytes).toString('utf8');
    }
    if (/^u./i.test(escaped)) return String.fromCodePoint(parseInt(escaped.slice(1), 16));
    return escaped === 'f' ? '\f' : (CONTROLS[escaped] ?? escaped);
  });
}
