import { UserError } from '../../common/errors.js';
import type { TextPart } from '../text-part.js';
import type { Dialect, Parameter, Query } from './link.js';
import { readLiteral } from './literals.js';
import { after, placeholder } from './placeholders.js';
import { isBlank, tokenize, type Token } from './tokens.js';

/** Stands for each value while the author's text is read, so that no value is ever read as SQL. */
const MARK = '\0';
const BEFORE_ROW_COUNT = /\b(limit|offset|limit\s*(\d+|\?)\s*,)\s*$/i;
const LITERAL_TYPE = /\b(date|time|timestamp|timestamptz|interval)\s*$/i;
const LONGEST_LOOK_BACK = 80;

/** Makes each value a bound parameter, whether or not the author quoted it. */
export function bindParts(parts: TextPart[], dialect: Dialect): Query {
  if (parts.some((part) => typeof part === 'string' && part.includes(MARK))) {
    throw new UserError('the SQL has a NUL character');
  }
  const marked = parts.map((part) => (typeof part === 'string' ? part : MARK)).join('');
  const values = parts.flatMap((part) => (typeof part === 'string' ? [] : [part.value]));
  return new Binder(tokenize(marked, dialect), values, dialect).bind();
}

class Binder {
  private sql = '';
  private readonly parameters: Parameter[] = [];

  constructor(
    private readonly tokens: Token[],
    private readonly values: string[],
    private readonly dialect: Dialect,
  ) {}

  bind(): Query {
    for (const [index, token] of this.tokens.entries()) {
      if (!token.text.includes(MARK)) this.copy(token);
      else if (token.kind === 'comment') this.dropComment(token);
      else if (token.kind === 'string') this.bindLiteral(token, index);
      else if (token.kind === 'sign') this.bindBare(index);
      else if (token.kind === 'open') throw new UserError('a quotation in the SQL is never closed');
      else throw new UserError('a value cannot be part of the name of a table or column');
    }
    return { sql: this.sql, parameters: this.parameters };
  }

  private copy({ kind, text }: Token): void {
    const isPlaceholder =
      this.dialect === 'postgresql' ? kind === 'word' && /^\$\d/.test(text) : text === '?';
    if (isPlaceholder) {
      throw new UserError(`the SQL has a ${text} that nothing fills; write [module] in its place`);
    }
    this.sql += text;
  }

  private dropComment({ text }: Token): void {
    if (this.dialect === 'mysql' && /^\/\*M?!/.test(text)) {
      throw new UserError('a value cannot be inside a comment that the server runs');
    }
    this.values.splice(0, text.split(MARK).length - 1);
    this.sql += ' ';
  }

  private bindLiteral({ text }: Token, index: number): void {
    const { body, unescape } = readLiteral(text, this.dialect);
    const pieces = body.split(MARK).map(unescape);
    const whole = pieces.reduce((sum, piece) => sum + this.nextValue() + piece);
    this.dropPrefix(this.tokens[index - 1]?.text ?? '');

    const type = this.literalType(index);
    if (!type) return this.append(this.parameter(whole, index));
    // `DATE '...'` takes no parameter, but a cast does.
    this.sql = this.sql.replace(LITERAL_TYPE, '');
    this.append(`CAST(${this.parameter(whole, index)} AS ${type})`);
  }

  private dropPrefix(prefix: string): void {
    if (/^[xb]$/i.test(prefix) || /\bu&$/i.test(this.tail)) {
      throw new UserError('a value cannot be inside a hexadecimal, binary or Unicode literal');
    }
    if (/^(n|_utf8\w*)$/i.test(prefix)) this.sql = this.sql.slice(0, -prefix.length);
  }

  private literalType(index: number): string | undefined {
    const previous = this.tokens.slice(0, index).findLast((token) => !isBlank(token));
    const type = LITERAL_TYPE.exec(this.tail)?.[1]?.toLowerCase();
    if (type !== previous?.text.toLowerCase() || this.dialect === 'sqlite') return undefined;
    if (this.dialect === 'postgresql') return type;
    // MySQL's INTERVAL takes any expression, and its casts know no TIMESTAMP.
    if (type === 'interval') return undefined;
    return type === 'timestamp' ? 'datetime(6)' : type;
  }

  private bindBare(index: number): void {
    const neighbours = [this.tokens[index - 1], this.tokens[index + 1]];
    if (neighbours.some((token) => token && isGlue(token))) {
      throw new UserError(
        "a value is joined to other text in the SQL; put the whole in quotes, as in '0[module]'",
      );
    }
    this.append(this.parameter(this.typed(this.nextValue()), index));
  }

  /** Values are text wherever the database converts text to the type that it needs. */
  private typed(value: string): Parameter {
    if (BEFORE_ROW_COUNT.test(this.tail)) {
      if (/^\d{1,18}$/.test(value.trim())) return BigInt(value);
      throw new UserError('the value after LIMIT or OFFSET must be a whole number');
    }
    // SQLite ranks all text above all numbers, so `count(*) > '5'` is never true.
    if (this.dialect !== 'sqlite') return value;
    if (/^(0|-?[1-9]\d{0,17})$/.test(value)) return BigInt(value);
    const isFraction = /^-?\d+\.\d+$/.test(value) && String(Number(value)) === value;
    return isFraction ? Number(value) : value;
  }

  private parameter(value: Parameter, index: number): string {
    return placeholder(this.dialect, this.parameters.push(value), after(this.tokens, index));
  }

  /** The spaces keep `LIKE'[x]'AND` three words. */
  private append(code: string): void {
    this.sql += ` ${code} `;
  }

  private nextValue(): string {
    return this.values.shift() ?? '';
  }

  private get tail(): string {
    return this.sql.slice(-LONGEST_LOOK_BACK);
  }
}

function isGlue({ kind, text }: Token): boolean {
  return ['word', 'string', 'name'].includes(kind) || [MARK, '.', '@'].includes(text);
}
