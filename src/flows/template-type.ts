import type { TemplateDefinition } from './definition.js';
import type { ModuleType } from './module-type.js';
import type { Step } from './step.js';

function runFlow(flow: string, template: TemplateDefinition, step: Step): Promise<string> {
  const overrides = (template.properties ?? []).map(({ name, type }) => {
    // These are checked, and so given in their proper spelling.
    const isWord = type === 'yes-no' || type === 'selection';
    return { path: name, value: isWord ? [step.text(name)] : step.parts(name) };
  });
  return step.runFlow(flow, overrides);
}

/** Makes a site's template behave as a built-in module does. */
export function templateType(name: string, template: TemplateDefinition): ModuleType {
  const { flow, script = '', jumps = [], matching = 'exact' } = template;
  return {
    name,
    help: template.description ?? '',
    properties: (template.properties ?? []).map((property) => ({
      name: property.name,
      label: property.label || property.name,
      kind: property.type ?? 'text',
      default: property.default,
      rule: property.rule,
      help: property.comment ?? '',
    })),
    outputs: jumps.map(({ when, label }) => ({ when, label: label ?? '' })),
    // Only running it can tell.
    waits: true,
    matching,
    fixed: {
      matching: template.modifyMatching === false ? matching : undefined,
      conditions: template.modifyConditions === false ? jumps.map(({ when }) => when) : undefined,
    },
    run: (step) =>
      flow ? runFlow(flow, template, step) : step.runScript(script, `template "${name}"`),
  };
}
