import { readAnchor } from './anchors.js';
import { sourceOf } from './char-set.js';
import { readCharacter } from './characters.js';
import { Reader } from './reader.js';
import type { Group, Node } from './tree.js';

export interface ParsedPattern {
  tree: Node;
  /** Only JavaScript's `i` flag can make a back reference ignore case. */
  needsIgnoreCase: boolean;
}

const NOTHING: Node = { kind: 'sequence', items: [] };
const LINE_BREAK: Node = {
  kind: 'choice',
  items: [
    { kind: 'character', source: '\\r\\n' },
    { kind: 'character', source: '[\\n-\\r\\x85\\u2028\\u2029]' },
  ],
};
// Java never splits a CRLF when \R has a quantifier.
const WHOLE_LINE_BREAK: Node = {
  kind: 'character',
  source: '(?:\\r\\n|(?!\\r\\n)[\\n-\\r\\x85\\u2028\\u2029])',
};
const LARGEST_COUNT = 2 ** 31 - 1;

class Parser {
  private readonly reader: Reader;
  private readonly groups: Group[] = [];
  private readonly closedGroups = new Set<Group>();
  private behind = false;
  private hasExactCase = false;
  private needsIgnoreCase = false;

  constructor(pattern: string) {
    this.reader = new Reader(pattern);
  }

  parse(): ParsedPattern {
    const tree = this.choice();
    if (this.reader.peek() !== '') throw this.reader.broken('a ) has no (');
    if (this.needsIgnoreCase && this.hasExactCase) {
      throw this.reader.unsupported('a back reference under a (?i) that covers only a part');
    }
    return { tree, needsIgnoreCase: this.needsIgnoreCase };
  }

  private choice(): Node {
    const first = this.sequence();
    const items = [first];
    while (this.reader.accept('|')) items.push(this.sequence());
    return items.length === 1 ? first : { kind: 'choice', items };
  }

  private sequence(): Node {
    const items: Node[] = [];
    while (!['', '|', ')'].includes(this.reader.peek())) {
      const flags = this.reader.take(/^\(\?([a-zA-Z-]*)\)/);
      if (flags) this.changeFlags(flags[1]);
      else items.push(this.repeated(this.atom()));
    }
    return { kind: 'sequence', items };
  }

  private atom(): Node {
    const { reader } = this;
    const next = reader.peek();
    if ('*+?'.includes(next)) {
      throw reader.broken(`${next} has nothing to repeat; write \\${next} for the character`);
    }
    // Java lets a count follow nothing, and ignores it.
    if (next === '{') return NOTHING;
    if (reader.accept('(')) return this.parenthesis();
    if (reader.accept('\\R')) return LINE_BREAK;
    const anchor = readAnchor(reader);
    if (anchor) return { kind: 'anchor', source: anchor };

    this.hasExactCase ||= !reader.flags.has('i');
    return this.reference() ?? { kind: 'character', source: sourceOf(readCharacter(reader)) };
  }

  private repeated(atom: Node): Node {
    const count = this.count();
    if (!count) return atom;
    const body = atom === LINE_BREAK ? WHOLE_LINE_BREAK : atom;
    const lazy = this.reader.accept('?');
    const repeat: Node = { kind: 'repeat', body, min: count[0], max: count[1], lazy };
    return !lazy && this.reader.accept('+') ? this.atomic(repeat) : repeat;
  }

  private count(): [min: number, max: number] | undefined {
    const { reader } = this;
    if (reader.accept('?')) return [0, 1];
    if (reader.accept('*')) return [0, Infinity];
    if (reader.accept('+')) return [1, Infinity];
    if (!reader.accept('{')) return undefined;

    const match = reader.take(
      reader.flags.has('x') ? /^(\d+) *(?:, *(\d*) *)?\}/ : /^(\d+)(?:,(\d*))?\}/,
    );
    if (!match) throw reader.broken('{ must start a count such as {2,4}; write \\{ for a brace');
    const min = Number(match[1]);
    const max = match[2] === '' ? Infinity : Number(match[2] ?? min);
    if (max < min || (max === Infinity ? min : max) > LARGEST_COUNT) {
      throw reader.broken(`the count {${match[0]} is impossible`);
    }
    return [min, max];
  }

  private atomic(body: Node): Node {
    if (this.behind) throw this.reader.unsupported('an atomic or possessive part in a lookbehind');
    return { kind: 'atomic', body };
  }

  /** Flags that are set inside parentheses end with them. */
  private parenthesis(): Node {
    const { reader, behind } = this;
    const { flags } = reader;
    const node = this.insideParenthesis();
    if (!reader.accept(')')) throw reader.broken('a ( is not closed');
    reader.flags = flags;
    this.behind = behind;
    return node;
  }

  private insideParenthesis(): Node {
    const { reader } = this;
    if (!reader.accept('?')) return this.group();
    if (reader.accept('>')) return this.atomic(this.choice());
    const look = reader.take(/^<?[=!]/)?.[0];
    if (look) {
      this.behind = look.startsWith('<');
      return { kind: 'look', opening: `(?${look}`, body: this.choice() };
    }
    const name = reader.take(/^<([a-zA-Z][a-zA-Z0-9]*)>/)?.[1];
    if (name) return this.group(name);
    const flags = reader.take(/^([a-zA-Z-]*):/);
    if (!flags) throw reader.broken('(? must start flags, a lookaround or a group like (?<name1>');
    this.changeFlags(flags[1]);
    return this.choice();
  }

  private group(name?: string): Group {
    if (name && this.groups.some((group) => group.name === name)) {
      throw this.reader.broken(`two groups are named ${name}`);
    }
    const group: Group = { kind: 'group', number: this.groups.length + 1, name, body: NOTHING };
    this.groups.push(group);
    group.body = this.choice();
    this.closedGroups.add(group);
    return group;
  }

  private reference(): Node | undefined {
    const { reader } = this;
    const match = reader.take(/^\\(?:([1-9])|k<(\w+)>)/);
    if (!match) return undefined;
    const [written, digit, name] = match;
    const group = name
      ? this.groups.find((candidate) => candidate.name === name)
      : this.numberedGroup(Number(digit));
    if (name && !group) throw reader.broken(`no group before ${written} has that name`);
    if (!group || !this.closedGroups.has(group)) {
      throw reader.unsupported(`${written} before the end of its group`);
    }
    if (this.behind) throw reader.broken(`a lookbehind cannot hold ${written}`);
    this.needsIgnoreCase ||= reader.flags.has('i');
    return { kind: 'reference', group };
  }

  /** A further digit belongs to the number only while there is such a group. */
  private numberedGroup(number: number): Group | undefined {
    const digit = this.reader.peek();
    const longer = number * 10 + Number(digit);
    if (!/\d/.test(digit) || longer > this.groups.length) return this.groups[number - 1];
    this.reader.accept(digit);
    return this.numberedGroup(longer);
  }

  private changeFlags(written = ''): void {
    const match = /^([idmsuxU]*)(?:-([idmsuxU]*))?$/.exec(written.replaceAll('U', 'Uu'));
    if (!match) throw this.reader.unsupported(`the flags (?${written})`);
    const [, on = '', off = ''] = match;
    const flags = [...this.reader.flags, ...on];
    this.reader.flags = new Set(flags.filter((flag) => !off.includes(flag)));
  }
}

export function parsePattern(pattern: string): ParsedPattern {
  return new Parser(pattern).parse();
}
