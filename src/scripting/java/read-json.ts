import type { HostValue } from '../sandbox.js';
import { JavaError } from './java-error.js';

const DEEPEST = 64;
const ESCAPES: Record<string, string> = { b: '\b', t: '\t', n: '\n', f: '\f', r: '\r' };
const WORDS = new Map([
  ['true', true],
  ['false', false],
  ['null', null],
]);
/** An integer that a number cannot hold crosses as an object with its digits under this key. */
export const DIGITS_KEY = '\0digits';

function unquotedValue(word: string): HostValue {
  const known = WORDS.get(word.toLowerCase());
  if (known !== undefined) return known;
  if (!/^-?(0|[1-9]\d*)(\.\d+)?(e[-+]?\d+)?$/i.test(word)) return word;
  const isTooLong = /^-?\d+$/.test(word) && !Number.isSafeInteger(Number(word));
  return isTooLong ? { [DIGITS_KEY]: word } : Number(word);
}

/** org.json also takes single quotes, unquoted words and a comma at the end. */
class JsonReader {
  private position = 0;

  constructor(private readonly text: string) {}

  refuse(problem: string): never {
    throw new JavaError('org.json.JSONException', `${problem} at ${this.position}`);
  }

  peek(): string {
    while (this.position < this.text.length && this.text.charAt(this.position) <= ' ') {
      this.position++;
    }
    return this.text.charAt(this.position);
  }

  value(depth: number): HostValue {
    if (depth > DEEPEST) this.refuse(`The text is nested more than ${DEEPEST} deep`);
    if (this.accept('{')) return this.object(depth);
    if (this.accept('[')) return this.array(depth);
    return this.quoted() ?? unquotedValue(this.word());
  }

  private accept(sign: string): boolean {
    const isThere = this.peek() === sign;
    if (isThere) this.position++;
    return isThere;
  }

  private take(pattern: RegExp): string {
    pattern.lastIndex = this.position;
    const taken = pattern.exec(this.text)?.[0] ?? '';
    this.position += taken.length;
    return taken;
  }

  private word(): string {
    return this.take(/[^,:\]}/\\"[{;=#\n\r\t]*/y).trim() || this.refuse('Missing value');
  }

  private quoted(): string | undefined {
    const quote = this.peek();
    if (quote !== '"' && quote !== "'") return undefined;
    this.position++;
    let result = '';
    for (;;) {
      result += this.take(quote === '"' ? /[^"\\\r\n]*/y : /[^'\\\r\n]*/y);
      const sign = this.text.charAt(this.position++);
      if (sign === quote) return result;
      if (sign !== '\\') this.refuse('Unterminated string');
      const escape = this.take(/u[\da-fA-F]{4}|[btnfr"'\\/]/y) || this.refuse('Illegal escape.');
      if (escape.length > 1) result += String.fromCharCode(parseInt(escape.slice(1), 16));
      else result += ESCAPES[escape] ?? escape;
    }
  }

  private object(depth: number): HostValue {
    const entries = new Map<string, HostValue>();
    while (!this.accept('}')) {
      if (!this.peek()) this.refuse("A JSONObject text must end with '}'");
      const key = this.quoted() ?? this.word();
      if (!this.accept(':')) this.refuse("Expected a ':' after a key");
      if (entries.has(key)) this.refuse(`Duplicate key "${key}"`);
      entries.set(key, this.value(depth + 1));
      const goesOn = this.accept(',') || this.accept(';');
      if (!goesOn && this.peek() !== '}') this.refuse("Expected a ',' or '}'");
    }
    return Object.fromEntries(entries);
  }

  private array(depth: number): HostValue {
    const items: HostValue[] = [];
    while (!this.accept(']')) {
      items.push(this.peek() === ',' ? null : this.value(depth + 1));
      if (!this.accept(',') && this.peek() !== ']') this.refuse("Expected a ',' or ']'");
    }
    return items;
  }
}

export function readJson(text: string, opening: '{' | '['): HostValue {
  const reader = new JsonReader(text);
  if (reader.peek() === opening) return reader.value(0);
  return reader.refuse(
    opening === '{'
      ? "A JSONObject text must begin with '{'"
      : "A JSONArray text must start with '['",
  );
}
