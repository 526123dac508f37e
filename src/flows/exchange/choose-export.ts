import { UserError } from '../../common/errors.js';
import { foldName } from '../../common/tenant.js';
import type { Definitions, Owned, StoredDefinition } from '../../store/definitions.js';
import type { Icon } from '../../store/icons.js';
import type { Archive } from '../bivr/archive.js';
import { within } from '../bivr/within.js';
import { parseFlow, parseTemplate } from '../definition.js';
import { builtInType } from '../modules/index.js';
import { localName } from '../names.js';

export interface ExportRequest {
  tenant: string;
  /** Flows and templates. With none, all that the tenant owns. */
  names: string[];
  /** Those that the tenant sees. */
  icons: Owned<Icon>[];
}

export interface ChosenExport extends Archive {
  /** Templates that the flows use and the tables lack. */
  missingTemplates: string[];
}

/** What to give to `writeArchive`. Throws a `UserError` for an unknown name or a broken row. */
export function chooseExport(definitions: Definitions, request: ExportRequest): ChosenExport {
  const { tenant, names } = request;
  const isIncluded = (row: { tenant: string }): boolean => {
    return names.length === 0 && foldName(row.tenant) === foldName(tenant);
  };
  const find = (kind: 'flow' | 'moduleTemplate', name: string): StoredDefinition | undefined => {
    return definitions[kind](tenant, name) ?? definitions[kind](tenant, localName(name));
  };
  const flowRows = new Set<StoredDefinition>(definitions.allFlows().filter(isIncluded));
  const templateRows = new Set<StoredDefinition>(
    definitions.allModuleTemplates().filter(isIncluded),
  );
  for (const name of names) {
    const flow = find('flow', name);
    const template = find('moduleTemplate', name);
    if (!flow && !template) throw new UserError(`there is no flow or template "${name}"`);
    if (flow) flowRows.add(flow);
    if (template) templateRows.add(template);
  }

  const flows = [...flowRows].map(({ name, definition }) => {
    return { name, flow: within(`flow "${name}"`, () => parseFlow(definition)) };
  });
  const missing = new Set<string>();
  for (const { type } of flows.flatMap(({ flow }) => Object.values(flow.modules))) {
    if (builtInType(type)) continue;
    const template = find('moduleTemplate', type);
    if (template) templateRows.add(template);
    else missing.add(localName(type));
  }
  const templates = [...templateRows].map(({ name, definition }) => {
    return { name, template: within(`template "${name}"`, () => parseTemplate(definition)) };
  });

  const used = new Set(templates.map(({ template }) => fileName(template.icon ?? '')));
  const icons = request.icons.filter((icon) => isIncluded(icon) || used.has(fileName(icon.name)));
  if (flows.length + templates.length + icons.length === 0) {
    throw new UserError('there are no flows or templates to export');
  }
  return { flows, templates, icons, missingTemplates: [...missing].sort() };
}

/** Whether Brekeke puts folders in front of an icon's name is unknown. */
function fileName(path: string): string {
  return foldName(path.split(/[\\/]/).at(-1) ?? '');
}
