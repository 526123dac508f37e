import { wholeMatcher } from '../../common/java-regex/whole-match.js';
import type { StoredDefinition } from '../../store/definitions.js';
import { readFlow, type Flow } from '../catalogue.js';
import { moduleSchema, type ModuleDefinition } from '../definition.js';
import { jumpsOf, matchingOf } from '../jumps.js';
import type { ModuleType } from '../module-type.js';
import type { Spot } from './checker.js';
import { checkDeadEnds } from './dead-ends.js';
import { checkGraph, exitsOf, type Node } from './graph.js';
import { checkProperties } from './properties.js';
import { checkScript } from './script.js';

export function checkFlow(row: StoredDefinition, spot: Spot): void {
  const flow = spot.attempt(() => readFlow(row, spot.catalogue.limits));
  if (!flow) return;
  if (!flow.start) spot.error('it has no start module');
  else if (!flow.modules.has(flow.start)) spot.error(`its start, "${flow.start}", is no module`);
  if (flow.postCall?.trim()) checkScript(flow.postCall, 'body', spot.within('post-call script'));

  const nodes = new Map<string, Node>();
  for (const [name, module] of flow.modules) {
    const at = spot.within(`module "${name}"`, { module: name });
    const node = { module, type: typeOf(module, at), spot: at };
    nodes.set(name, node);
    checkModule(node, flow);
  }
  checkGraph(nodes, flow.start);
}

function typeOf(module: ModuleDefinition, spot: Spot): ModuleType | undefined {
  return spot.attempt(() => {
    const type = spot.catalogue.findType(module.type);
    if (!type) spot.missing('template', module.type);
    return type;
  });
}

function checkModule(node: Node, flow: Flow): void {
  const { module, type, spot } = node;
  for (const key of Object.keys(module).filter((name) => !(name in moduleSchema.shape))) {
    spot.warn(`"${key}" means nothing in a module, and is ignored`);
  }
  const subs = (module.subs ?? []).flatMap(({ to }) => to || []);
  for (const target of new Set([...exitsOf(node), ...subs])) {
    if (!flow.modules.has(target)) spot.error(`it leads to "${target}", which is no module`);
  }
  const isRegex = matchingOf(module, type) === 'regex';
  const jumps = isRegex ? jumpsOf(module, type) : [];
  const broken = jumps.filter(({ when }) => !spot.attempt(() => wholeMatcher(when)));
  if (!type) return;

  checkProperties(module, type, flow, spot);
  checkAgainstTemplate(module, type, spot);
  if (broken.length === 0) checkDeadEnds(module, type, spot);
}

/** The template wins in a call, so a difference only misleads. */
function checkAgainstTemplate(module: ModuleDefinition, { fixed }: ModuleType, spot: Spot): void {
  if (fixed?.matching && module.matching && module.matching !== fixed.matching) {
    spot.warn(`its template fixes the matching method as ${fixed.matching}`);
  }
  const { conditions } = fixed ?? {};
  if (
    conditions &&
    module.jumps?.some(({ when, to }, slot) => to && when && when !== conditions[slot])
  ) {
    spot.warn(`its template fixes the conditions, in this order: ${conditions.join(', ')}`);
  }
}
