import { DEFAULT_TENANT } from '../../common/tenant.js';
import { keyOf } from '../cells.js';
import type { Parsed, TableName } from '../definition-tables.js';
import type {
  Definitions,
  Extension,
  Owned,
  Queue,
  QueueAgent,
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
  queues: new Map(),
  queue_agents: new Map(),
};

export class Snapshot implements Definitions {
  readonly multitenant: boolean;
  private readonly agentsByQueue = new Map<string, QueueAgent[]>();

  constructor(readonly tables: Tables) {
    this.multitenant = this.allExtensions().some(({ tenant }) => tenant !== DEFAULT_TENANT);
    for (const agent of tables.queue_agents.values()) {
      const key = keyOf(agent.tenant, agent.queue);
      const agents = this.agentsByQueue.get(key) ?? [];
      agents.push(agent);
      this.agentsByQueue.set(key, agents);
    }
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

  queue(tenant: string, name: string): Queue | undefined {
    return this.tables.queues.get(keyOf(tenant, name));
  }

  queueAgents(tenant: string, queue: string): QueueAgent[] {
    return this.agentsByQueue.get(keyOf(tenant, queue)) ?? [];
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

  allQueues(): Queue[] {
    return [...this.tables.queues.values()];
  }

  allQueueAgents(): QueueAgent[] {
    return [...this.tables.queue_agents.values()];
  }
}

function ownOrShared<Row>(
  rows: ReadonlyMap<string, Row>,
  tenant: string,
  name: string,
): Row | undefined {
  return rows.get(keyOf(tenant, name)) ?? rows.get(keyOf(DEFAULT_TENANT, name));
}
