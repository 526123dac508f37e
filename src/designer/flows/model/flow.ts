// A flow is never changed in place: an edit copies what it touches, and keeps every other key.
import type { FlowDefinition, ModuleDefinition } from '../../../flows/definition.js';

export type Flow = FlowDefinition;
export type Module = ModuleDefinition;

export interface Point {
  x: number;
  y: number;
}

export const EMPTY_FLOW: Flow = { modules: {} };

/** A module may be named `constructor`. */
export function moduleOf(flow: Flow, name: string | undefined): Module | undefined {
  return name !== undefined && Object.hasOwn(flow.modules, name) ? flow.modules[name] : undefined;
}

export function withModule(flow: Flow, name: string, module: Module): Flow {
  return { ...flow, modules: { ...flow.modules, [name]: module } };
}

export function mapModules(flow: Flow, change: (module: Module, name: string) => Module): Flow {
  const modules = Object.entries(flow.modules).map(
    ([name, module]) => [name, change(module, name)] as const,
  );
  return { ...flow, modules: Object.fromEntries(modules) };
}

/** Sets a key, or removes it for an empty value. */
export function withKey<T extends object, Key extends keyof T>(
  object: T,
  key: Key,
  value: T[Key] | undefined,
): T {
  if (value !== undefined && value !== '') return { ...object, [key]: value };
  return Object.fromEntries(Object.entries(object).filter(([name]) => name !== key)) as T;
}

/** Every module that this one leads to. */
export function targetsOf({ jumps = [], subs = [], next, onError }: Module): string[] {
  const targets = [...jumps.map(({ to }) => to), next, onError, ...subs.map(({ to }) => to)];
  return targets.flatMap((target) => target || []);
}

/** Changes or, for `undefined`, cuts each connection. The slots stay where they are. */
export function mapTargets(module: Module, change: (to: string) => string | undefined): Module {
  if (targetsOf(module).every((target) => change(target) === target)) return module;
  const changeSlot = <Slot extends { to?: string }>(slot: Slot): Slot =>
    slot.to ? withKey(slot, 'to', change(slot.to)) : slot;

  let changed = module;
  if (module.jumps) changed = { ...changed, jumps: module.jumps.map(changeSlot) };
  if (module.subs) changed = { ...changed, subs: module.subs.map(changeSlot) };
  if (module.next) changed = withKey(changed, 'next', change(module.next));
  if (module.onError) changed = withKey(changed, 'onError', change(module.onError));
  return changed;
}
