import type { Matching, ModuleDefinition, TemplateDefinition } from '../definition.js';
import type { Facet } from './facets.js';
import { listOf, someList, someName, someText, textOf, type Json } from './json.js';

type Outputs = Pick<ModuleDefinition, 'jumps' | 'next' | 'matching'>;
type Jump = NonNullable<Outputs['jumps']>[number];

const ANYTHING = '^.*$';

export function readMatching(method: unknown): Matching {
  return textOf(method).trim() === '1' ? 'regex' : 'exact';
}

export function writeMatching(matching: unknown): number {
  return matching === 'regex' ? 1 : 0;
}

function asExpression(jump: Jump): Jump {
  if (jump.when === '' && !jump.to) return jump;
  return { ...jump, when: `^${jump.when.replace(/[\\^$.|?*+()[\]{}]/g, '\\$&')}$` };
}

function slots(jumps: Jump[], matching: Matching): Json {
  const next = jumps.map(({ when, label = '', to = '' }) => {
    return { condition: when, label, nextModuleName: to };
  });
  return { next, matchingmethod: writeMatching(matching) };
}

/** Brekeke has no `next`: it becomes a last jump that matches anything, if the template allows. */
function writeOutputs(module: Outputs, template: TemplateDefinition = {}): Json {
  const { jumps = [], next } = module;
  const fixedMatching = template.modifyMatching === false;
  const matching = module.matching ?? template.matching ?? 'exact';
  if (!next) return slots(jumps, matching);

  const effective = fixedMatching ? (template.matching ?? 'exact') : matching;
  if (template.modifyConditions === false || (fixedMatching && effective === 'exact')) {
    // The template's outputs that the module does not list are the ones that lead to `next`.
    const rest = (template.jumps ?? []).slice(jumps.length).map((jump) => ({ ...jump, to: next }));
    return slots([...jumps, ...rest], matching);
  }
  const expressions = effective === 'regex' ? jumps : jumps.map(asExpression);
  return slots([...expressions, { when: ANYTHING, label: 'Next', to: next }], 'regex');
}

/** Unused slots stay, because a template may give the conditions by slot. */
export function jumpsFacet(builtIn: boolean, template?: TemplateDefinition): Facet {
  return {
    ours: ['matching', 'jumps', 'next'],
    theirs: ['next', 'matchingmethod'],
    read(theirs) {
      const matching = readMatching(theirs.matchingmethod);
      const jumps = listOf(theirs.next).map((slot) => ({
        when: textOf(slot.condition),
        to: someName(slot.nextModuleName),
        label: someText(slot.label),
      }));
      // Left out, a custom module's matching would be its template's.
      const isDefault = builtIn && matching === 'exact';
      return { matching: isDefault ? undefined : matching, jumps: someList(jumps) };
    },
    write: (ours) => writeOutputs(ours, template),
  };
}
