import type { Core, Fn, Outcome } from '../types.js';

interface Pattern {
  /** Finds each match in turn. */
  search: RegExp;
  /** Java's group `n` is `groups[n]` here. */
  groups: number[];
  whole?: RegExp;
}

/** The string methods that take a Java regular expression. It runs here, under the script's limits. */
export default function (core: Core): Record<string, Fn> {
  const MOST_KEPT = 64;
  const { ask, fail, text } = core.use('java/base');
  const replace = Reflect.get(String.prototype, 'replace') as Fn;
  const patterns = new Map<string, Pattern>();

  function compile(written: string): Pattern {
    const known = patterns.get(written);
    if (known) return known;
    const translated = ask('translateRegex', written);
    const { source, flags, groups } = translated as Pick<RegExp, 'source' | 'flags'> & Pattern;
    const pattern = { search: new RegExp(source, flags + 'g'), groups };
    if (patterns.size >= MOST_KEPT) patterns.clear();
    patterns.set(written, pattern);
    return pattern;
  }

  /** As many digits as name a group are its number, and the rest are text. */
  function numberedGroup(digits: string, match: RegExpExecArray, groups: number[]): string {
    let length = 1;
    while (length < digits.length && Number(digits.slice(0, length + 1)) < groups.length) length++;
    const number = Number(digits.slice(0, length));
    const group = groups[number] ?? fail('IndexOutOfBoundsException', `No group ${number}`);
    return (match[group] ?? '') + digits.slice(length);
  }

  function expand(replacement: string, match: RegExpExecArray, groups: number[]): string {
    const special = /\\([^])|\$(\d+)|\$\{(\w+)\}|[\\$]/g;
    return replacement.replace(special, (all, escaped?: string, digits?: string, name?: string) => {
      if (escaped) return escaped;
      if (digits) return numberedGroup(digits, match, groups);
      if (name && match.groups && name in match.groups) return match.groups[name] ?? '';
      if (name) fail('IllegalArgumentException', `No group with name {${name}}`);
      const problem =
        all === '$' ? 'Illegal group reference' : 'character to be escaped is missing';
      return fail('IllegalArgumentException', problem);
    });
  }

  function replaceAsJava(whole: string, [pattern, written]: unknown[], most: number): string {
    const { search, groups } = compile(text(pattern));
    const replacement = text(written);
    const isPlain = !/[\\$]/.test(replacement);
    search.lastIndex = 0;
    if (isPlain && most === Infinity) return whole.replace(search, replacement);
    let result = '';
    let end = 0;
    let count = 0;
    for (const match of whole.matchAll(search)) {
      result += whole.slice(end, match.index) + expand(replacement, match, groups);
      end = match.index + match[0].length;
      if (++count >= most) break;
    }
    return result + whole.slice(end);
  }

  /** A RegExp or a callback can only be JavaScript's. */
  function replaceEach(self: unknown, args: unknown[]): Outcome {
    const [pattern, replacement] = args;
    if (pattern instanceof RegExp) {
      if (!pattern.global) throw new TypeError('replaceAll must be called with a global RegExp');
      return core.invoke(replace, self, args);
    }
    if (typeof replacement !== 'function') return replaceAsJava(String(self), args, Infinity);
    const literal = new RegExp(text(pattern).replace(/[^\w\s]/g, '\\$&'), 'g');
    return core.invoke(replace, self, [literal, replacement]);
  }

  function replaceAll(this: unknown, ...args: unknown[]): unknown {
    const outcome = replaceEach(this, args);
    return outcome === core ? core.now(outcome) : outcome;
  }
  core.twins.set(replaceAll, replaceEach);

  return {
    replaceAll,
    replaceFirst(...args) {
      const [pattern, replacement] = args;
      if (!(pattern instanceof RegExp)) return replaceAsJava(String(this), args, 1);
      const once = new RegExp(pattern, pattern.flags.replace('g', ''));
      return replace.call(this, once, replacement);
    },
    matches(written) {
      const wholeOf = ({ source, flags }: RegExp): RegExp =>
        new RegExp(`^(?:${source})$`, flags.replace(/[gmy]/g, ''));
      if (written instanceof RegExp) return wholeOf(written).test(String(this));
      const pattern = compile(text(written));
      return (pattern.whole ??= wholeOf(pattern.search)).test(String(this));
    },
  };
}
