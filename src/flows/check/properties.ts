import { joinParts, type TextPart } from '../../services/text-part.js';
import { moduleNamed, type Flow } from '../catalogue.js';
import type { ModuleDefinition } from '../definition.js';
import type { ModuleType, PropertyType } from '../module-type.js';
import { conditionScript } from '../modules/dtmf-input.js';
import { builtInType } from '../modules/index.js';
import { acceptedValue } from '../property-value.js';
import { substitute } from '../substitution.js';
import type { Spot } from './checker.js';
import { checkScript } from './script.js';

/** Stands for what a reference will give in a call. */
const UNKNOWN = '\0';

function partsOf(value: string, flow: Pick<Flow, 'modules'>): TextPart[] {
  const hasModule = (module: string): boolean => moduleNamed(flow, module) !== undefined;
  return substitute([value], { hasModule, result: () => UNKNOWN, value: () => UNKNOWN });
}

/** Returns the value, unless only a call can tell it. */
export function checkValue(
  property: PropertyType,
  value: string,
  flow: Pick<Flow, 'modules'>,
  spot: Spot,
): string | undefined {
  const { kind, name } = property;
  if (kind === 'script') {
    if (value.trim()) {
      checkScript(name === 'condition' ? conditionScript(value) : value, 'body', spot);
    }
    return value;
  }
  const text = joinParts(partsOf(value, flow));
  if (kind === 'prompt') {
    // Leave out the items that depend on the call, and check the others.
    spot.plays(text.replace(/\{[^{}]*\0[^{}]*\}|\([^()]*\0[^()]*\)|\0/g, ''));
  }
  if (text.includes(UNKNOWN)) return undefined;

  const accepted = spot.attempt(() => acceptedValue(property, text, spot.catalogue.limits));
  if (accepted && kind === 'flow') spot.needsFlow(accepted);
  if (accepted && property.refersTo === 'queue') spot.needsQueue(accepted);
  if (accepted && kind === 'module' && !moduleNamed(flow, accepted)) {
    spot.error(`there is no module "${accepted}"`);
  }
  return accepted;
}

export function checkProperties(
  { type: typeName, properties = {} }: ModuleDefinition,
  type: ModuleType,
  flow: Flow,
  spot: Spot,
): void {
  const values: Record<string, string | undefined> = {};
  for (const property of type.properties) {
    const { name } = property;
    const at = spot.within(name, { property: name });
    const written = Object.hasOwn(properties, name) ? properties[name] : property.default;
    values[name] = checkValue(property, written ?? '', flow, at);
    if (values[name] === '' && property.required) {
      at.warn('it is empty, so the module fails unless an override or a script sets it');
    }
  }
  spot.attempt(() => type.check?.(values));

  // A script can read any property, so only other built-in modules can have a stray one.
  if (!builtInType(typeName) || type.name === 'Script') return;
  for (const name of Object.keys(properties).filter((key) => !Object.hasOwn(values, key))) {
    spot.within(name, { property: name }).warn(`${type.name} has no such property`);
  }
}
