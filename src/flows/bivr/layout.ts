import type { FlowDefinition } from '../definition.js';

export interface Position {
  x: number;
  y: number;
}

const MARGIN = 40;
const COLUMN = 240;
const ROW = 140;

/** How many steps each module is from the start. */
function depths({ start, modules }: FlowDefinition): Map<string, number> {
  const found = new Map([[start ?? '', 0]]);
  // A Map's iterator also visits what is added meanwhile, which makes this breadth-first.
  for (const [name, depth] of found) {
    const { jumps = [], subs = [], next, onError } = modules[name] ?? {};
    for (const target of [...[...jumps, ...subs].map(({ to }) => to), next, onError]) {
      if (target && !found.has(target)) found.set(target, depth + 1);
    }
  }
  return found;
}

/** Places for the modules that have none: a column a step, below those that have one. */
export function layOut(flow: FlowDefinition): Map<string, Position> {
  const modules = Object.entries(flow.modules);
  let top = MARGIN;
  for (const [, { position }] of modules) {
    if (position) top = Math.max(top, Math.round(position.y) + ROW);
  }

  const columns = depths(flow);
  const filled: number[] = [];
  const places = new Map<string, Position>();
  for (const [name, { position }] of modules) {
    if (position) continue;
    const column = columns.get(name) ?? 0;
    const row = filled[column] ?? 0;
    filled[column] = row + 1;
    places.set(name, { x: MARGIN + column * COLUMN, y: top + row * ROW });
  }
  return places;
}
