import type { AnyNode } from 'acorn';
import { childrenOf } from './tree.js';

/** What a twin cannot see for itself, so the ordinary function around it must keep for it. */
export interface Captures {
  arguments: boolean;
  super: boolean;
  newTarget: boolean;
}

/** Where in the program a node stands. */
export interface Context {
  /** Inside a twin or a top level, where a call may suspend. */
  canYield: boolean;
  strict: boolean;
  inFunction: boolean;
  /** Undefined where `super`, `new.target` and `arguments` still mean what the author meant. */
  captures: Captures | undefined;
  inDerivedConstructor: boolean;
  /** Labels that stand for another, since a loop is given only one. */
  labels: ReadonlyMap<string, string>;
  /** How many `with` statements are around. */
  withDepth: number;
  /** At the top level of an `eval`, whose value is that of its last statement. */
  keepsValue: boolean;
  /** At the top level of an `eval` whose variables are declared outside it. */
  lendsVariables: boolean;
}

/** What the code given to an `eval` must know of the place that calls it. */
export interface EvalSite {
  line: number;
  direct: boolean;
  strict: boolean;
  hasArguments: boolean;
  inDerivedConstructor: boolean;
  withDepth: number;
}

/** QuickJS's parser uses up Node's stack, unawares, at about 280 levels of these. */
const DEEPEST = 200;
const BRACKETED = /^((Call|New|Parenthesized|Array|Object)Expression|TemplateLiteral)$/;

export class TooDeepError extends RangeError {
  constructor(readonly node: AnyNode) {
    super();
  }
}

export type Rewrite = (out: Output, node: AnyNode, context: Context) => void;

/**
 * Writes the compiled text in one pass over the source. Each piece of source is either copied or
 * dropped, once, and no line break is ever added or lost: size stays linear and lines stay put.
 */
export class Output {
  /** The part of an optional chain that is already evaluated, into `$$t`. */
  held: AnyNode | undefined;
  private readonly parts: string[] = [];
  private cursor = 0;
  private depth = 0;

  constructor(
    readonly source: string,
    private readonly rewrite: Rewrite,
    /** Code given to `eval` reports the line of that `eval`. */
    private readonly fixedLine?: number,
  ) {}

  lineOf(node: AnyNode): number {
    return this.fixedLine ?? node.loc?.start.line ?? 0;
  }

  write(text: string): void {
    this.parts.push(text);
  }

  /** Leaves a gap for text that depends on what follows. */
  reserve(): (text: string) => void {
    const index = this.parts.push('') - 1;
    return (text) => {
      this.parts[index] = text;
    };
  }

  /** Returns what `write` writes, for use further on. */
  setAside(write: () => void): string {
    const start = this.parts.length;
    write();
    return this.parts.splice(start).join('');
  }

  copyTo(position: number): void {
    if (position > this.cursor) this.write(this.take(position));
  }

  dropTo(position: number): void {
    if (position > this.cursor) this.write(this.take(position).replace(/[^\n]+/g, ''));
  }

  replace(node: AnyNode, text: string): void {
    this.write(text);
    this.dropTo(node.end);
  }

  /** Compiles `node`, keeping the source before it. */
  keep(node: AnyNode, context: Context): void {
    this.copyTo(node.start);
    this.emit(node, context);
  }

  /** Compiles `node`, dropping the source before it. */
  emit(node: AnyNode, context: Context): void {
    this.dropTo(node.start);
    const levels = BRACKETED.test(node.type) ? 1 : 0;
    this.depth += levels;
    if (this.depth > DEEPEST) throw new TooDeepError(node);
    if (node === this.held) this.write('$$t');
    else this.rewrite(this, node, context);
    this.depth -= levels;
  }

  /** Compiles the children of `node`, and keeps the rest of it as it is. */
  keepChildren(node: AnyNode, context: Context): void {
    for (const child of childrenOf(node)) this.keep(child, context);
    this.copyTo(node.end);
  }

  /** Wraps a request to the guest's core in what turns it into its result. */
  settle(context: Context, writeRequest: () => void): void {
    this.write(context.canYield ? '(yield ' : ' $$r.now(');
    writeRequest();
    this.write(')');
  }

  toString(): string {
    return this.parts.join('');
  }

  private take(position: number): string {
    const text = this.source.slice(this.cursor, position);
    this.cursor = position;
    return text;
  }
}
