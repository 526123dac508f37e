import { Parser } from 'acorn';
import type { AnyNode } from 'acorn';

/** The parts of acorn's parser that its plugins use, and its types leave out. */
interface Internals {
  input: string;
  end: number;
  next(): void;
  raise(position: number, message: string): never;
  parseForStatement(node: AnyNode): AnyNode;
}

const EACH = /\s+each\s*\(/y;
const loops = new WeakSet<AnyNode>();

/** Whether a `for...in` was written as Nashorn's `for each`, which takes values and not keys. */
export function isForEach(node: AnyNode): boolean {
  return loops.has(node);
}

class ForEachParser extends (Parser as unknown as new () => Internals) {
  override parseForStatement(node: AnyNode): AnyNode {
    EACH.lastIndex = this.end;
    if (!EACH.test(this.input)) return super.parseForStatement(node);
    // This passes `for`, and acorn then passes `each` in its place.
    this.next();
    const loop = super.parseForStatement(node);
    if (loop.type !== 'ForInStatement') this.raise(loop.start, '"for each" needs "in"');
    loops.add(loop);
    return loop;
  }
}

export const NashornParser = ForEachParser as unknown as typeof Parser;
