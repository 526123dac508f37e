import { messageOf } from '../../common/errors.js';
import { parseTemplate } from '../../flows/definition.js';
import type { ModuleType } from '../../flows/module-type.js';
import { BUILT_IN_TYPES, builtInType } from '../../flows/modules/index.js';
import { templateType } from '../../flows/template-type.js';
import type { Definitions, StoredDefinition } from '../../store/definitions.js';
import { placeOfTemplate } from '../templates/names.js';
import { compareNames } from '../rows/paging.js';
import type { TypeInfo } from './schemas.js';

const CONTACT_CENTRE = [
  'Enqueue',
  'Position in Queue',
  'Call Transfer from Queue',
  'Wait for Silence (AMD)',
];

function declarationOf(type: ModuleType): Omit<TypeInfo, 'label' | 'folder' | 'builtIn' | 'subs'> {
  const { name, help, result, properties, outputs, outputsAreAll, ends, matching, fixed } = type;
  return { name, help, result, properties, outputs, outputsAreAll, ends, matching, fixed };
}

function describeBuiltIn(type: ModuleType): TypeInfo {
  return {
    ...declarationOf(type),
    aliases: type === builtInType('Transfer') ? ['Transfer'] : undefined,
    label: type.name,
    folder: CONTACT_CENTRE.includes(type.name) ? 'Contact centre' : 'Basic',
    builtIn: true,
    subs: [],
  };
}

function describeTemplate({ name, definition }: StoredDefinition): TypeInfo {
  const place = { ...placeOfTemplate(name), builtIn: false };
  try {
    const template = parseTemplate(definition);
    const type = templateType(name, template);
    return {
      ...declarationOf(type),
      ...place,
      color: template.color,
      icon: template.icon,
      subs: (template.subs ?? []).map((sub) => sub.label ?? ''),
      fixed: { ...type.fixed, subs: template.modifySubs === false },
    };
  } catch (error) {
    const broken = messageOf(error);
    return { name, ...place, help: '', properties: [], outputs: [], subs: [], broken };
  }
}

/** The built-in types, then the templates that a tenant sees. */
export function moduleTypesOf(definitions: Definitions, tenant: string): TypeInfo[] {
  const templates = definitions
    .allModuleTemplates()
    .filter((row) => definitions.moduleTemplate(tenant, row.name) === row)
    .sort((one, other) => compareNames(one.name, other.name));
  return [...BUILT_IN_TYPES.map(describeBuiltIn), ...templates.map(describeTemplate)];
}
