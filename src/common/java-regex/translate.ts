import { parsePattern, type ParsedPattern } from './parse.js';
import { patternError } from './reader.js';
import { canBeEmpty, type Group, type Node, type Repeat } from './tree.js';

export interface TranslatedRegex {
  source: string;
  /** `u`, or `iu`. Add `g` or `y` as needed, but never `m`. */
  flags: string;
  /**
   * Java's group `n` is JavaScript's `groups[n]`, from 0. They differ only after an atomic group or
   * a possessive quantifier, each of which takes a hidden group. Names are unchanged.
   */
  groups: number[];
}

class Writer {
  readonly groups = [0];
  private groupCount = 0;

  write(node: Node): string {
    switch (node.kind) {
      case 'character':
      case 'anchor':
        return node.source;
      case 'sequence':
        return node.items.map((item) => this.write(item)).join('');
      case 'choice':
        return `(?:${node.items.map((item) => this.write(item)).join('|')})`;
      case 'look':
        return `${node.opening}${this.write(node.body)})`;
      case 'group':
        this.groups[node.number] = ++this.groupCount;
        return `(${node.name ? `?<${node.name}>` : ''}${this.write(node.body)})`;
      case 'atomic':
        return this.atomic(node.body);
      case 'reference':
        return this.reference(node.group);
      case 'repeat':
        return this.repeat(node);
    }
  }

  /** Nothing backtracks into a lookahead, and the reference then takes what it saw. */
  private atomic(body: Node): string {
    const hidden = ++this.groupCount;
    return `(?=(${this.write(body)}))(?:\\${hidden})`;
  }

  /**
   * A reference to a group that took no part fails in Java, and matches nothing in JavaScript.
   * For a group that cannot be empty, matching at the very end of the text gives that away.
   */
  private reference(group: Group): string {
    const reference = `(?:\\${this.groups[group.number]})`;
    return canBeEmpty(group) ? reference : `${reference}(?![^]*$${reference})`;
  }

  private repeat({ body, min, max, lazy }: Repeat): string {
    const source = this.write(body);
    const atom = body.kind === 'character' || body.kind === 'group' ? source : `(?:${source})`;
    return `${atom}{${min},${max === Infinity ? '' : max}}${lazy ? '?' : ''}`;
  }
}

/** `translateJavaRegex`, together with the tree that it was written from. */
export function translateWithTree(pattern: string): TranslatedRegex & Pick<ParsedPattern, 'tree'> {
  try {
    const { tree, needsIgnoreCase } = parsePattern(pattern);
    const writer = new Writer();
    const source = writer.write(tree) || '(?:)';
    return { source, flags: needsIgnoreCase ? 'iu' : 'u', groups: writer.groups, tree };
  } catch (error) {
    throw error instanceof RangeError ? patternError(pattern, 'is nested too deeply') : error;
  }
}

/**
 * Rewrites a `java.util.regex.Pattern` for JavaScript's RegExp, or throws a UserError. Captures in
 * a repeated group can differ: JavaScript clears them at each turn, and takes no empty last turn.
 */
export function translateJavaRegex(pattern: string): TranslatedRegex {
  const { source, flags, groups } = translateWithTree(pattern);
  return { source, flags, groups };
}
