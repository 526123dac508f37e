import { DEFAULT_TENANT } from '../../common/tenant.js';
import { keyOf } from '../cells.js';
import type { Parsed, TableName } from '../definition-tables.js';
import type {
  Definitions,
  Extension,
  Owned,
  StoredDefinition,
  StoredNote,
} from '../definitions.js';

/** Each table's rows, by `keyOf` their names. */
export type Tables = { readonly [Name in TableName]: ReadonlyMap<string, Parsed[Name]> };

export const EMPTY_TABLES: Tables = {
  extensions: new Map(),
  notes: new Map(),
  flows: new Map(),
  module_templates: new Map(),
  properties: new Map(),
  user_properties: new Map(),
};

export class Snapshot implements Definitions {
  readonly multitenant: boolean;

  constructor(readonly tables: Tables) {
    this.multitenant = this.allExtensions().some(({ tenant }) => tenant !== DEFAULT_TENANT);
  }

  extension(tenant: string, number: string): Extension | undefined {
    return this.tables.extensions.get(keyOf(tenant, number));
  }

  note(tenant: string, name: string): StoredNote | undefined {
    return ownOrShared(this.tables.notes, tenant, name);
  }

  flow(tenant: string, name: string): StoredDefinition | undefined {
    return ownOrShared(this.tables.flows, tenant, name);
  }

  moduleTemplate(tenant: string, name: string): StoredDefinition | undefined {
    return ownOrShared(this.tables.module_templates, tenant, name);
  }

  property(tenant: string, name: string): string | undefined {
    return this.tables.properties.get(keyOf(tenant, name))?.value;
  }

  userProperty(tenant: string, number: string, name: string): string | undefined {
    return this.tables.user_properties.get(keyOf(tenant, number, name))?.value;
  }

  allExtensions(): Extension[] {
    return [...this.tables.extensions.values()];
  }

  allNotes(): Owned<StoredNote>[] {
    return [...this.tables.notes.values()];
  }

  allFlows(): Owned<StoredDefinition>[] {
    return [...this.tables.flows.values()];
  }

  allModuleTemplates(): Owned<StoredDefinition>[] {
    return [...this.tables.module_templates.values()];
  }
}

function ownOrShared<Row>(
  rows: ReadonlyMap<string, Row>,
  tenant: string,
  name: string,
): Row | undefined {
  return rows.get(keyOf(tenant, name)) ?? rows.get(keyOf(DEFAULT_TENANT, name));
}
