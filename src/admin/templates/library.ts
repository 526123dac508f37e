import { DEFAULT_TENANT } from '../../common/tenant.js';
import { objectOf, type Json } from '../../flows/bivr/json.js';
import { builtInType } from '../../flows/modules/index.js';
import { localName } from '../../flows/names.js';
import type { Session } from '../../store/database/connection.js';
import { readDefinitions, RowIndex, type DefinitionRow } from './rows.js';

/** A flow's live version or its draft, with the templates that it uses. */
export interface FlowUse {
  row: DefinitionRow;
  isDraft: boolean;
  /** As stored, with nothing tidied. */
  json: Json;
  /** Each `module` lies within `json`. */
  modules: { module: Json; template: DefinitionRow }[];
}

/** The templates of all tenants, and who uses them, as one transaction sees them. */
export class Library {
  static async read(session: Session, tenant: string, lock: boolean): Promise<Library> {
    const templates = new RowIndex(await readDefinitions(session, 'module_templates', lock));
    const flows = new RowIndex(await readDefinitions(session, 'flows', lock));
    const drafts = new RowIndex(await readDefinitions(session, 'flow_drafts', lock));

    // Any tenant's flows may use the default tenant's templates. Another's serve its calls alone.
    const isDefault = tenant === DEFAULT_TENANT;
    const useOf = (row: DefinitionRow, isDraft: boolean): FlowUse => {
      const json = jsonOf(row);
      const modules = templatesIn(json, templates, isDefault ? row.tenant : tenant);
      return { row, isDraft, json, modules };
    };
    const live = isDefault ? flows.all : flows.seenBy(tenant);
    const drafted = drafts.all.filter((row) => isDefault || row.tenant === tenant);
    return new Library(templates, [
      ...live.map((row) => useOf(row, false)),
      ...drafted.map((row) => useOf(row, true)),
    ]);
  }

  private constructor(
    readonly templates: RowIndex<DefinitionRow>,
    private readonly flows: FlowUse[],
  ) {}

  usesOf(wanted: DefinitionRow[]): FlowUse[] {
    return this.flows.filter(({ modules }) =>
      modules.some(({ template }) => wanted.includes(template)),
    );
  }
}

function jsonOf({ definition }: DefinitionRow): Json {
  try {
    return objectOf(JSON.parse(definition));
  } catch {
    // No call can run it, so it uses nothing.
    return {};
  }
}

function templatesIn(
  flow: Json,
  templates: RowIndex<DefinitionRow>,
  tenant: string,
): FlowUse['modules'] {
  return Object.values(objectOf(flow.modules)).flatMap((value) => {
    const module = objectOf(value);
    const { type } = module;
    if (typeof type !== 'string' || builtInType(type)) return [];
    const template = templates.find(tenant, type) ?? templates.find(tenant, localName(type));
    return template ? [{ module, template }] : [];
  });
}
