import { UserError } from '../errors.js';
import { oneLine } from '../text.js';

const SHOWN_CHARACTERS = 80;

export function patternError(pattern: string, problem: string): UserError {
  const shown =
    pattern.length > SHOWN_CHARACTERS ? `${pattern.slice(0, SHOWN_CHARACTERS)}...` : pattern;
  return new UserError(`The regular expression "${oneLine(shown)}" ${problem}`);
}

/** A code point in the form that both Java and JavaScript read as itself, in or out of a class. */
export function escapeCode(code: number, prefix: 'u' | 'x' = 'u'): string {
  const character = String.fromCodePoint(code);
  if (prefix === 'u' && /\w/.test(character)) return character;
  return `\\${prefix}{${code.toString(16)}}`;
}

/** Java, too, turns `\Q...\E` into escapes before it reads anything else. */
function expandQuotes(pattern: string): string {
  return pattern.replace(/\\Q(.*?)(?:\\E|$)|\\./gs, (escape, quoted?: string) => {
    if (quoted === undefined) return escape;
    return [...quoted].map((character) => escapeCode(character.codePointAt(0) ?? 0, 'x')).join('');
  });
}

/** A position in a pattern, with the inline flags that hold there. */
export class Reader {
  flags: ReadonlySet<string> = new Set();
  private rest: string;

  constructor(private readonly pattern: string) {
    this.rest = expandQuotes(pattern);
  }

  /** The next character, or `''` at the end. Passes over what the `x` flag makes a comment. */
  peek(): string {
    if (this.flags.has('x')) this.take(/^(?:[ \t-\r]|#[^\n\r]*)+/);
    return this.rest.charAt(0);
  }

  accept(text: string): boolean {
    this.peek();
    if (!this.rest.startsWith(text)) return false;
    this.rest = this.rest.slice(text.length);
    return true;
  }

  /** Takes what `expected`, which starts with `^`, matches right here. */
  take(expected: RegExp): RegExpExecArray | null {
    const match = expected.exec(this.rest);
    if (match) this.rest = this.rest.slice(match[0].length);
    return match;
  }

  takeCode(): number {
    const code = this.take(/^./su)?.[0].codePointAt(0);
    if (code === undefined) throw this.broken('it ends too soon');
    return code;
  }

  broken(reason: string): UserError {
    return patternError(this.pattern, `is broken: ${oneLine(reason)}`);
  }

  unsupported(feature: string): UserError {
    return patternError(this.pattern, `uses ${oneLine(feature)}, which ivrd does not support`);
  }
}
