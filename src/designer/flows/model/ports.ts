import type { Matching } from '../../../flows/definition.js';
import { withKey, type Module } from './flow.js';
import type { TypeInfo } from './types.js';

type Jump = NonNullable<Module['jumps']>[number];
type Sub = NonNullable<Module['subs']>[number];

/** One output of a module. */
export interface Port {
  id: string;
  kind: 'jump' | 'next' | 'onError' | 'sub';
  label: string;
  /** Its place among the jumps or the sub-modules. */
  slot: number;
  when?: string;
  to?: string;
}

export function matchingOf(module: Module, type?: TypeInfo): Matching {
  return type?.fixed?.matching ?? module.matching ?? type?.matching ?? 'exact';
}

/** By slot, with the conditions that a template fixes. Slots beyond those are kept, unused. */
export function jumpsOf(module: Module, type?: TypeInfo): Jump[] {
  const own = module.jumps ?? [];
  const fixed = (type?.fixed?.conditions ?? []).map((when, slot) => {
    return withKey<Jump, 'label'>({ ...own[slot], when }, 'label', type?.outputs[slot]?.label);
  });
  return [...fixed, ...own.slice(fixed.length)];
}

export function subsOf(module: Module, type?: TypeInfo): Sub[] {
  const own = module.subs ?? [];
  const labels = type?.fixed?.subs ? type.subs : [];
  const fixed = labels.map((label, slot) => withKey<Sub, 'label'>(own[slot] ?? {}, 'label', label));
  return [...fixed, ...own.slice(fixed.length)];
}

function jumpPorts(module: Module, type?: TypeInfo): Port[] {
  const jumps = jumpsOf(module, type).slice(0, type?.fixed?.conditions?.length);
  const ports = jumps.flatMap(({ when, to, label }, slot): Port[] => {
    // Brekeke leaves unused slots.
    if (!when && !to && !label) return [];
    const declared = type?.outputs.find((output) => output.when === when)?.label;
    const shown = label || declared || when || '(empty)';
    return [{ id: `jump:${slot}`, kind: 'jump', slot, label: shown, when, to: to || undefined }];
  });
  if (!type?.outputsAreAll || matchingOf(module, type) === 'regex') return ports;

  // A flow written by hand lists only the results that it uses. Connecting another adds its jump.
  const unlisted = type.outputs.filter(({ when }) => !jumps.some((jump) => jump.when === when));
  const offered = (module.next ? [] : unlisted).map(({ when, label }): Port => {
    return { id: `result:${when}`, kind: 'jump', slot: jumps.length, label, when };
  });
  return [...ports, ...offered];
}

/** The outputs along the bottom of a module, in order, and last its `onError`. */
export function portsOf(module: Module, type?: TypeInfo): Port[] {
  const ports = jumpPorts(module, type);
  const isComplete = ports.length > 0 && (type?.outputsAreAll || type?.fixed?.conditions);
  if (module.next || !(type?.ends || isComplete)) {
    const label = ports.length > 0 ? 'Otherwise' : 'Next';
    ports.push({ id: 'next', kind: 'next', slot: 0, label, to: module.next || undefined });
  }
  for (const [slot, { to, label }] of subsOf(module, type).entries()) {
    if (!to && !label) continue;
    const shown = label || `Sub ${slot + 1}`;
    ports.push({ id: `sub:${slot}`, kind: 'sub', slot, label: shown, to: to || undefined });
  }
  const to = module.onError || undefined;
  return [...ports, { id: 'onError', kind: 'onError', slot: 0, label: 'On error', to }];
}

/** Connects an output, or disconnects it for `undefined`. */
export function withTarget(
  module: Module,
  type: TypeInfo | undefined,
  port: Port,
  to: string | undefined,
): Module {
  if (port.kind === 'next' || port.kind === 'onError') return withKey(module, port.kind, to);
  if (port.kind === 'sub') {
    const subs = subsOf(module, type);
    subs[port.slot] = withKey<Sub, 'to'>(subs[port.slot] ?? {}, 'to', to);
    return { ...module, subs };
  }
  const jumps = jumpsOf(module, type);
  const jump = jumps[port.slot] ?? { when: port.when ?? '', label: port.label };
  jumps[port.slot] = withKey(jump, 'to', to);
  return { ...module, jumps };
}
