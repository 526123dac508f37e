import type { Core } from '../types.js';

type Method = (this: unknown, argument?: unknown) => unknown;

/** The methods of java.lang.String that JavaScript lacks, apart from those that take a pattern. */
export default function (core: Core): Record<string, Method> {
  /** Character.isWhitespace, which leaves out the spaces that do not break. */
  const SPACE = /[^\S\u00a0\u2007\u202f\ufeff]/;

  const text = (value: unknown): string =>
    typeof value === 'string' ? value : core.use('java/base').text(value);

  function isSpace(character: string): boolean {
    return SPACE.test(character) || (character >= '\x1c' && character <= '\x1f');
  }

  function stripLeading(whole: string): string {
    let start = 0;
    while (isSpace(whole.charAt(start))) start++;
    return whole.slice(start);
  }

  function stripTrailing(whole: string): string {
    let end = whole.length;
    while (isSpace(whole.charAt(end - 1))) end--;
    return whole.slice(0, end);
  }

  /** Java folds one character at a time, so `ß` does not become `ss`. */
  function fold(whole: string): string {
    return whole.replace(/[A-Z]|[^ -~]/gu, (character) => {
      const upper = character.toUpperCase();
      const single = upper.length === character.length ? upper : character;
      return single.toLowerCase().slice(0, character.length);
    });
  }

  function compare(first: string, second: string): number {
    for (let index = 0; index < first.length && index < second.length; index++) {
      const difference = first.charCodeAt(index) - second.charCodeAt(index);
      if (difference !== 0) return difference;
    }
    return first.length - second.length;
  }

  return {
    equals(other) {
      return String(this) === (other instanceof String ? String(other) : other);
    },
    equalsIgnoreCase(other) {
      return other !== null && fold(String(this)) === fold(text(other));
    },
    contentEquals(other) {
      return String(this) === text(other);
    },
    contains(part) {
      return String(this).includes(text(part));
    },
    isEmpty() {
      return String(this) === '';
    },
    isBlank() {
      return stripLeading(String(this)) === '';
    },
    strip() {
      return stripLeading(stripTrailing(String(this)));
    },
    stripLeading() {
      return stripLeading(String(this));
    },
    stripTrailing() {
      return stripTrailing(String(this));
    },
    compareTo(other) {
      return compare(String(this), text(other));
    },
    compareToIgnoreCase(other) {
      return compare(fold(String(this)), fold(text(other)));
    },
    hashCode() {
      const whole = String(this);
      let hash = 0;
      for (let index = 0; index < whole.length; index++) {
        hash = (hash * 31 + whole.charCodeAt(index)) | 0;
      }
      return hash;
    },
    toCharArray() {
      return String(this).split('');
    },
    getBytes(charset = 'UTF-8') {
      return core.use('java/base').ask('toBytes', String(this), text(charset));
    },
  };
}
