import type { Core, Steps } from '../types.js';
import type { Classes } from './types.js';

/** The classes of java.lang, apart from numbers and exceptions. */
export default function (core: Core): Classes {
  const { ask, fail, integer, mayWait, text, wait } = core.use('java/base');

  function format(...args: unknown[]): unknown {
    // A Locale may come first. English and Japanese write numbers alike.
    const [pattern, ...values] = typeof args[0] === 'object' ? args.slice(1) : args;
    const plain = values.map((value) =>
      value === null || typeof value === 'number' || typeof value === 'boolean'
        ? value
        : text(value),
    );
    return ask('formatString', text(pattern), plain);
  }

  /** `new` cannot give a primitive, so this gives a String object. */
  function JavaString(source: unknown = '', charset: unknown = 'UTF-8'): object {
    if (!Array.isArray(source)) return Object(text(source)) as object;
    const areBytes = typeof source[0] === 'number';
    return Object(areBytes ? ask('fromBytes', source, text(charset)) : source.join('')) as object;
  }
  Object.defineProperty(JavaString, Symbol.hasInstance, {
    value: (value: unknown) => typeof value === 'string' || value instanceof String,
  });
  Object.assign(JavaString, {
    format,
    valueOf: (value: unknown) => String(value),
    join(separator: unknown, ...parts: unknown[]): string {
      const isList = parts.length === 1 && typeof parts[0] === 'object';
      return Array.from(isList ? (parts[0] as unknown[]) : parts, String).join(text(separator));
    },
  });

  class StringBuilder {
    #text: string;
    constructor(start: unknown = '') {
      this.#text = typeof start === 'number' ? '' : text(start);
    }
    #checked(value: unknown, spare = 0): number {
      const index = integer(value);
      const { length } = this.#text;
      if (index >= 0 && index < length + spare) return index;
      return fail('IndexOutOfBoundsException', `index ${index}, length ${length}`);
    }
    append(value: unknown): this {
      this.#text += String(value);
      return this;
    }
    replace(start: unknown, end: unknown, value: unknown): this {
      const before = this.#text.slice(0, this.#checked(start, 1));
      this.#text = before + String(value) + this.#text.slice(integer(end));
      return this;
    }
    insert(index: unknown, value: unknown): this {
      return this.replace(index, index, value);
    }
    delete(start: unknown, end: unknown): this {
      return this.replace(start, end, '');
    }
    deleteCharAt(index: unknown): this {
      return this.delete(index, this.#checked(index) + 1);
    }
    reverse(): this {
      this.#text = Array.from(this.#text).reverse().join('');
      return this;
    }
    setLength(length: unknown): void {
      this.#text = this.#text.slice(0, integer(length)).padEnd(integer(length), '\0');
    }
    length(): number {
      return this.#text.length;
    }
    isEmpty(): boolean {
      return this.#text === '';
    }
    charAt(index: unknown): string {
      return this.#text.charAt(this.#checked(index));
    }
    indexOf(part: unknown, from: unknown = 0): number {
      return this.#text.indexOf(text(part), integer(from));
    }
    substring(start: unknown, end: unknown = this.#text.length): string {
      return this.#text.slice(this.#checked(start, 1), this.#checked(end, 1));
    }
    toString(): string {
      return this.#text;
    }
    toJSON(): string {
      return this.#text;
    }
  }

  const println = (value: unknown = ''): void => void ask('log', String(value));
  const out = { println, print: println, printf: (...args: unknown[]) => println(format(...args)) };
  const now = (): number => ask('now') as number;
  const loadedAt = now();

  const Thread = {
    *sleep(duration: unknown): Steps<void> {
      const ms = integer(duration);
      if (ms < 0) fail('IllegalArgumentException', 'timeout value is negative');
      yield wait('sleep', ms);
    },
  };
  mayWait(Thread, 'sleep');

  return {
    String: JavaString,
    StringBuilder,
    StringBuffer: class StringBuffer extends StringBuilder {},
    System: {
      out,
      err: out,
      currentTimeMillis: now,
      nanoTime: () => (now() - loadedAt) * 1e6,
      lineSeparator: () => '\n',
    },
    Thread,
  };
}
