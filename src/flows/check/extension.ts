import { joinParts } from '../../services/text-part.js';
import type { Extension } from '../../store/definitions.js';
import { isDialable } from '../../switches/dial-string.js';
import { moduleNamed, readFlow, type Flow } from '../catalogue.js';
import { parseOverrides, type Override } from '../overrides.js';
import { splitKey } from '../substitution.js';
import type { Spot } from './checker.js';
import { checkValue } from './properties.js';
import { checkNoteCall } from './script.js';

export function checkExtension(extension: Extension, spot: Spot): void {
  const { number, type, fallback, note, functionName } = extension;
  if (!isDialable(number)) spot.error('its number may have only letters, digits and + * # . _ -');
  if (fallback && !isDialable(fallback)) spot.error(`its fallback "${fallback}" cannot be dialled`);

  if (type === 'flow') checkFlowExtension(extension, spot);
  else if (type !== 'script') spot.error(`its type is "${type}", but must be flow or script`);
  else if (note && functionName) checkNoteCall(note, functionName, spot);
  else spot.error('it is a script, so it needs a note and a function_name');
}

function checkFlowExtension({ flow: name, properties = '' }: Extension, spot: Spot): void {
  const overrides = spot.attempt(() => parseOverrides([properties])) ?? [];
  if (!name) return spot.error('it is a flow, but its column flow is empty');
  const row = spot.catalogue.flowRow(name);
  if (!row) return spot.missing('flow', name);
  try {
    const flow = readFlow(row, spot.catalogue.limits);
    for (const override of overrides) checkOverride(override, flow, spot.within(override.path));
  } catch {
    // A broken flow or template is reported at its own row.
  }
}

function checkOverride({ path, value }: Override, flow: Flow, spot: Spot): void {
  const target = splitKey(path, (module) => moduleNamed(flow, module) !== undefined);
  if (!target && path.includes('.')) {
    spot.warn(`the flow "${flow.name}" has no such module, so this is a flow-wide value`);
  }
  const module = moduleNamed(flow, target?.module ?? '');
  const type = module && spot.catalogue.findType(module.type);
  const property = type?.properties.find(({ name }) => name === target?.key);
  if (property) checkValue(property, joinParts(value), flow, spot);
  else if (type && type.name !== 'Script') spot.warn(`${type.name} has no such property`);
}
