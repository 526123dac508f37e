import { wholeMatcher } from '../common/java-regex/whole-match.js';
import type { Limits } from '../common/limits.js';
import type { Matching, ModuleDefinition } from './definition.js';
import type { ModuleType } from './module-type.js';

export interface Jump {
  when: string;
  to?: string;
}

export function matchingOf(module: ModuleDefinition, type?: ModuleType): Matching {
  return type?.fixed?.matching ?? module.matching ?? type?.matching ?? 'exact';
}

/** With the conditions that a template fixes, and without Brekeke's unused slots. */
export function jumpsOf(module: ModuleDefinition, type?: ModuleType): Jump[] {
  const fixed = type?.fixed?.conditions;
  const own = module.jumps ?? [];
  const jumps = fixed ? fixed.map((when, slot) => ({ when, to: own[slot]?.to })) : own;
  return jumps.filter(({ when, to }) => when !== '' || to);
}

/** The module that follows a result, or nothing at a dead end. */
export function nextAfter(
  result: string,
  module: ModuleDefinition,
  type: ModuleType,
  limits: Limits,
): string | undefined {
  const isRegex = matchingOf(module, type) === 'regex';
  const jump = jumpsOf(module, type).find(({ when }) =>
    isRegex ? wholeMatcher(when, limits)(result) : when === result || when.trim() === result,
  );
  return (jump ? jump.to : module.next) || undefined;
}
