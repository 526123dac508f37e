export interface Extension {
  tenant: string;
  number: string;
  /** `script` or `flow`, in lower case; anything else is a broken row. */
  type: string;
  description?: string;
  autoAnswer: boolean;
  language: string;
  fallback?: string;
  flow?: string;
  properties?: string;
  note?: string;
  functionName?: string;
  parameter?: string;
}

export interface StoredNote {
  name: string;
  source: string;
}

/** A flow or a module template. Its JSON is parsed by whoever uses it. */
export interface StoredDefinition {
  name: string;
  definition: string;
}

/** Its times are as they were written, since they may be wrong. */
export interface Queue {
  tenant: string;
  name: string;
  waitingFlow?: string;
  ringTimeout: string;
  maxWait: string;
  wrapUp: string;
}

export interface QueueAgent {
  tenant: string;
  queue: string;
  number: string;
  paused: boolean;
}

export type Owned<Row> = Row & { tenant: string };

/**
 * What the tables held at one moment. It never changes, so a call keeps what it began with.
 * An unchanged row stays the same object in later snapshots, so work on it can be cached.
 */
export interface Definitions {
  readonly multitenant: boolean;
  extension(tenant: string, number: string): Extension | undefined;
  /** The tenant's own, else that of the default tenant; likewise flows and templates. */
  note(tenant: string, name: string): StoredNote | undefined;
  flow(tenant: string, name: string): StoredDefinition | undefined;
  moduleTemplate(tenant: string, name: string): StoredDefinition | undefined;
  /** The tenant's own only. */
  property(tenant: string, name: string): string | undefined;
  userProperty(tenant: string, number: string, name: string): string | undefined;
  queue(tenant: string, name: string): Queue | undefined;
  /** Oldest first. */
  queueAgents(tenant: string, queue: string): QueueAgent[];
  /** Those of every tenant, oldest first. */
  allExtensions(): Extension[];
  allNotes(): Owned<StoredNote>[];
  allFlows(): Owned<StoredDefinition>[];
  allModuleTemplates(): Owned<StoredDefinition>[];
  allQueues(): Queue[];
  allQueueAgents(): QueueAgent[];
}
