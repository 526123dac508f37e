import type { TemplateProblem } from '../../../admin/templates/schemas.js';
import type { TemplateDefinition } from '../../../flows/definition.js';

export const TABS = ['Basic Settings', 'Properties', 'Jump'] as const;
export type Tab = (typeof TABS)[number];

export interface TabProps {
  definition: TemplateDefinition;
  /** Those that belong on this tab. */
  problems: TemplateProblem[];
  readOnly: boolean;
  onChange: (changes: Partial<TemplateDefinition>) => void;
}

export function tabOf({ property, jump }: TemplateProblem): Tab {
  if (property !== undefined) return 'Properties';
  return jump === undefined ? 'Basic Settings' : 'Jump';
}

export function isError({ severity }: TemplateProblem): boolean {
  return severity === 'error';
}

export function moved<Item>(items: Item[], from: number, to: number): Item[] {
  return items.toSpliced(from, 1).toSpliced(to, 0, ...items.slice(from, from + 1));
}
