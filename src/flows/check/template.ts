import { wholeMatcher } from '../../common/java-regex/whole-match.js';
import type { StoredDefinition } from '../../store/definitions.js';
import { parseTemplate } from '../definition.js';
import { acceptedValue } from '../property-value.js';
import { templateType } from '../template-type.js';
import type { Spot } from './checker.js';
import { checkScript } from './script.js';

export function checkTemplate(row: StoredDefinition, spot: Spot): void {
  const template = spot.attempt(() => parseTemplate(row.definition));
  if (!template) return;
  if (template.flow) spot.needsFlow(template.flow);
  else if (template.script?.trim()) checkScript(template.script, 'body', spot);
  else spot.warn('it has neither a script nor a flow');

  const type = templateType(row.name, template);
  const names = new Set<string>();
  for (const property of type.properties) {
    const { name, kind, rule, default: value = '' } = property;
    const at = spot.within(`property "${name}"`, { property: name });
    if (names.has(name)) at.error('there are two properties of this name');
    names.add(name);
    at.attempt(() => {
      if (rule && kind !== 'selection') wholeMatcher(rule);
      // A default may refer to a module of whichever flow uses the template.
      if (!/\[.*\]|<.*>/.test(value)) acceptedValue(property, value, spot.catalogue.limits);
    });
  }
  if (type.matching === 'regex') {
    for (const { when } of type.outputs) spot.attempt(() => wholeMatcher(when));
  }
}
