import {
  mapModules,
  mapTargets,
  moduleOf,
  withKey,
  withModule,
  type Flow,
  type Module,
  type Point,
} from './flow.js';
import { portsOf, withTarget } from './ports.js';
import type { TypeInfo, Types } from './types.js';

export function tidyName(name: string): string {
  return name.trim().normalize();
}

/** Why a module cannot be given this name, if it cannot. */
export function nameProblem(flow: Flow, typed: string, ownName?: string): string | undefined {
  const name = tidyName(typed);
  if (name === ownName) return undefined;
  if (name === '') return 'A module needs a name.';
  if (/[[\]<>=]/.test(name)) return 'A name cannot have [ ] < > or =, which references use.';
  if (name === '__proto__') return 'That name is reserved.';
  return moduleOf(flow, name) && `There is already a module named "${name}".`;
}

/** `wanted`, or else the first of `wanted2`, `wanted3` and so on that is free. */
export function freeName(wanted: string, isTaken: (name: string) => boolean): string {
  if (!isTaken(wanted)) return wanted;
  const stem = wanted.replace(/(?<=\D)\d+$/, '');
  for (let number = 2; ; number++) {
    if (!isTaken(`${stem}${number}`)) return `${stem}${number}`;
  }
}

export function suggestName(flow: Flow, type: TypeInfo): string {
  const words = type.label.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ['module'];
  return freeName(words.join('_'), (name) => moduleOf(flow, name) !== undefined);
}

/** The first module of a flow becomes its start. */
export function addModule(flow: Flow, name: string, type: TypeInfo, position: Point): Flow {
  const module: Module = { type: type.name, position: { ...position } };
  if (type.outputs.length > 0) module.jumps = type.outputs.map((output) => ({ ...output }));
  if (type.subs.length > 0) module.subs = type.subs.map((label) => ({ label }));
  return { ...withModule(flow, name, module), start: flow.start || name };
}

export function removeModules(flow: Flow, names: string[]): Flow {
  const gone = new Set(names);
  const kept = Object.entries(flow.modules).filter(([name]) => !gone.has(name));
  const rest = mapModules({ ...flow, modules: Object.fromEntries(kept) }, (module) =>
    mapTargets(module, (to) => (gone.has(to) ? undefined : to)),
  );
  return flow.start && gone.has(flow.start) ? withKey(rest, 'start', undefined) : rest;
}

export function moveModules(flow: Flow, places: Map<string, Point>): Flow {
  let hasMoved = false;
  const moved = mapModules(flow, (module, name) => {
    const place = places.get(name);
    if (!place || (place.x === module.position?.x && place.y === module.position.y)) return module;
    hasMoved = true;
    const position = { ...module.position, x: Math.round(place.x), y: Math.round(place.y) };
    return { ...module, position };
  });
  return hasMoved ? moved : flow;
}

/** An output of a module. */
export interface Outlet {
  module: string;
  port: string;
}

/** Disconnects for `undefined`. */
export function connect(flow: Flow, types: Types, from: Outlet, to: string | undefined): Flow {
  const module = moduleOf(flow, from.module);
  if (!module) return flow;
  const type = types.find(module.type);
  const port = portsOf(module, type).find(({ id }) => id === from.port);
  if (!port || port.to === to) return flow;
  return withModule(flow, from.module, withTarget(module, type, port, to));
}
