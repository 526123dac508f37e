import type { ModuleDefinition } from '../definition.js';
import { jumpsOf, nextAfter } from '../jumps.js';
import type { ModuleType } from '../module-type.js';
import type { Spot } from './checker.js';

const DEAD_END = 'leads nowhere: it hangs up on the caller, unless another flow called this one';

/** The end of a flow joins the two parties of a transfer, and starts a waiting flow again. */
const GOOD_ENDS: Record<string, string[] | undefined> = {
  'Call Transfer': ['true'],
  'Call Transfer from Queue': ['true', 'false'],
  Enqueue: ['connected'],
};

/** Results that a module without a fixed set of them might give. */
function likelyResults(type: ModuleType): Record<string, string> {
  if (type.name === 'DTMF Input' || type.name === 'Prompt') {
    return { '': 'no input', '9876543210': 'an unexpected key' };
  }
  return { 'an unforeseen result': 'any other result' };
}

/** A module that branches, yet has a result with nowhere to go. A plain last module is fine. */
export function checkDeadEnds(module: ModuleDefinition, type: ModuleType, spot: Spot): void {
  if (type.ends) return;
  const leadsOn = (result: string): boolean =>
    nextAfter(result, module, type, spot.catalogue.limits) !== undefined;

  if (type.outputsAreAll) {
    const isFine = (when: string): boolean => GOOD_ENDS[type.name]?.includes(when) ?? false;
    const mayBeHoliday = Boolean(module.properties?.holidays?.trim());
    for (const { when } of type.outputs) {
      if (when === 'holiday' && !mayBeHoliday) continue;
      if (!isFine(when) && !leadsOn(when)) spot.warn(`the result "${when}" ${DEAD_END}`);
    }
    return;
  }

  const jumps = jumpsOf(module, type);
  if (!jumps.some(({ to }) => to)) return;
  for (const { when } of jumps.filter(({ to }) => !to)) {
    spot.warn(`the result "${when}" ${DEAD_END}`);
  }
  // A template that fixes its conditions has said which results there are.
  if (type.fixed?.conditions) return;
  const unhandled = Object.entries(likelyResults(type)).filter(([result]) => !leadsOn(result));
  if (unhandled.length > 0) {
    spot.warn(`${unhandled.map(([, words]) => words).join(' or ')} ${DEAD_END}; add a next`);
  }
}
