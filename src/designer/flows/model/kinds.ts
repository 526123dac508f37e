import type { PropertyInfo } from '../../../admin/flows/schemas.js';
import type { PropertyKind } from '../../../flows/definition.js';

/** The kinds of property that a template can have. */
export const TEMPLATE_KINDS: Record<PropertyKind, string> = {
  text: 'Text',
  prompt: 'Prompt',
  'yes-no': 'Yes/No',
  selection: 'Selection',
  'text-area': 'Text Area',
  flow: 'Flow',
};

/** With those that only built-in modules have. */
export const KIND_LABELS: Record<PropertyInfo['kind'], string> = {
  ...TEMPLATE_KINDS,
  number: 'Number',
  script: 'Script',
  module: 'Module',
};

export const MATCHING_METHODS = [
  { value: 'exact', label: 'Match' },
  { value: 'regex', label: 'Regular expression' },
];
