export type Group = { kind: 'group'; number: number; name?: string; body: Node };
export type Repeat = { kind: 'repeat'; body: Node; min: number; max: number; lazy: boolean };

/** A parsed pattern. Its leaves are already in JavaScript's syntax. */
export type Node =
  | { kind: 'character' | 'anchor'; source: string }
  | { kind: 'sequence' | 'choice'; items: Node[] }
  | { kind: 'look'; opening: string; body: Node }
  | { kind: 'atomic'; body: Node }
  | { kind: 'reference'; group: Group }
  | Group
  | Repeat;

export function canBeEmpty(node: Node): boolean {
  switch (node.kind) {
    case 'character':
      return false;
    case 'sequence':
      return node.items.every(canBeEmpty);
    case 'choice':
      return node.items.some(canBeEmpty);
    case 'repeat':
      return node.min === 0 || canBeEmpty(node.body);
    case 'group':
    case 'atomic':
      return canBeEmpty(node.body);
    default:
      return true;
  }
}

function waysToRepeat({ body, min, max }: Repeat, length: number): number {
  const mostTurns = Math.min(max, min + length);
  const compulsoryEmptyTurns = canBeEmpty(body) ? min : 0;
  const counts = mostTurns - min + 1 + compulsoryEmptyTurns;
  return counts * waysToTry(body, length) ** mostTurns;
}

/** At most how many paths backtracking can try through `node`, on a text of that length. */
export function waysToTry(node: Node, length: number): number {
  switch (node.kind) {
    case 'character':
    case 'anchor':
      return 1;
    case 'reference':
      return length + 1;
    case 'sequence':
      return node.items.reduce((ways, item) => ways * waysToTry(item, length), 1);
    case 'choice':
      return node.items.reduce((ways, item) => ways + waysToTry(item, length), 0);
    case 'repeat':
      return waysToRepeat(node, length);
    default:
      return waysToTry(node.body, length);
  }
}
