import type { ModuleDefinition } from '../definition.js';
import { jumpsOf } from '../jumps.js';
import type { ModuleType } from '../module-type.js';
import type { Spot } from './checker.js';

export interface Node {
  module: ModuleDefinition;
  /** Unknown while its template is missing. */
  type?: ModuleType;
  spot: Spot;
}

export function exitsOf({ module, type }: Node): string[] {
  const targets = [...jumpsOf(module, type).map(({ to }) => to), module.next, module.onError];
  return targets.flatMap((target) => target || []);
}

/** Warns of modules that no call reaches, and of loops that never wait. */
export function checkGraph(nodes: Map<string, Node>, start: string | undefined): void {
  if (start && nodes.has(start)) {
    const reached = reachedFrom(start, nodes);
    for (const [name, { spot }] of nodes) if (!reached.has(name)) spot.warn('no call can reach it');
  }
  for (const loop of loopsIn(new Map([...nodes].filter(([, node]) => maySpin(node))))) {
    const [first = ''] = loop;
    const path = [...loop, first].join(' -> ');
    nodes.get(first)?.spot.warn(`it is in a loop that never waits on the caller: ${path}`);
  }
}

function reachedFrom(start: string, nodes: Map<string, Node>): Set<string> {
  const reached = new Set([start]);
  // A set's iterator also visits what is added meanwhile.
  for (const name of reached) {
    const node = nodes.get(name);
    if (!node) continue;
    for (const target of exitsOf(node)) reached.add(target);
    for (const { to } of node.module.subs ?? []) if (to) reached.add(to);
  }
  return reached;
}

function maySpin({ module, type }: Node): boolean {
  if (!type) return false;
  if (type.name === 'Script') return !MIGHT_WAIT.test(module.properties?.script ?? '');
  // A counter bounds the loop that goes through it.
  return !type.waits && type.name !== 'Retry Counter';
}

const MIGHT_WAIT = /play|record|transfer|exec|eval/i;

/** One loop for each edge that leads back. Not recursive, as a flow may have thousands of modules. */
function loopsIn(nodes: Map<string, Node>): string[][] {
  const loops: string[][] = [];
  const seen = new Set<string>();
  const path: { name: string; exits: string[] }[] = [];
  const positions = new Map<string, number>();
  const enter = (name: string): void => {
    const node = nodes.get(name);
    if (!node || seen.has(name)) return;
    seen.add(name);
    positions.set(name, path.length);
    path.push({ name, exits: [...new Set(exitsOf(node))] });
  };

  for (const root of nodes.keys()) {
    enter(root);
    for (let last = path.at(-1); last; last = path.at(-1)) {
      const exit = last.exits.pop();
      if (exit === undefined) {
        positions.delete(last.name);
        path.pop();
      } else if (positions.has(exit)) {
        loops.push(path.slice(positions.get(exit)).map(({ name }) => name));
      } else {
        enter(exit);
      }
    }
  }
  return loops;
}
