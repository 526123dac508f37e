import { freeName, removeModules } from './edits.js';
import { mapModules, moduleOf, type Flow, type Point } from './flow.js';
import { renameModules } from './rename.js';
import type { Types } from './types.js';

/** The modules as a flow of their own, with only the connections among them. */
export function copyModules(flow: Flow, names: string[]): Flow {
  const chosen = new Set(names);
  const others = Object.keys(flow.modules).filter((name) => !chosen.has(name));
  return removeModules({ start: flow.start, modules: flow.modules }, others);
}

export function topLeftOf(flow: Flow): Point {
  const places = Object.values(flow.modules).flatMap(({ position }) => position ?? []);
  if (places.length === 0) return { x: 0, y: 0 };
  return { x: Math.min(...places.map(({ x }) => x)), y: Math.min(...places.map(({ y }) => y)) };
}

/** A module whose name is taken gets another, and the pasted ones refer to it by that. */
export function pasteModules(
  flow: Flow,
  types: Types,
  copied: Flow,
  topLeft: Point,
): { flow: Flow; names: string[] } {
  const taken = new Set([...Object.keys(flow.modules), ...Object.keys(copied.modules)]);
  const newNames = new Map<string, string>();
  for (const name of Object.keys(copied.modules).filter((name) => moduleOf(flow, name))) {
    const newName = freeName(name, (candidate) => taken.has(candidate));
    taken.add(newName);
    newNames.set(name, newName);
  }

  const origin = topLeftOf(copied);
  const pasted = mapModules(renameModules(copied, types, newNames), (module) => {
    const { x, y } = module.position ?? origin;
    const place = { x: x - origin.x + topLeft.x, y: y - origin.y + topLeft.y };
    return { ...module, position: { ...module.position, ...place } };
  });
  const names = Object.keys(pasted.modules);
  const start = flow.start || pasted.start || names[0];
  return { flow: { ...flow, start, modules: { ...flow.modules, ...pasted.modules } }, names };
}
