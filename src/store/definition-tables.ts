import * as cells from './cells.js';
import type { RawRow } from './cells.js';
import type {
  Extension,
  Owned,
  Queue,
  QueueAgent,
  StoredDefinition,
  StoredNote,
} from './definitions.js';

export interface Property {
  tenant: string;
  name: string;
  value: string | undefined;
}

/** What a row of each table that calls read becomes in a snapshot. */
export interface Parsed {
  extensions: Extension;
  notes: Owned<StoredNote>;
  flows: Owned<StoredDefinition>;
  module_templates: Owned<StoredDefinition>;
  properties: Property;
  user_properties: Property & { number: string };
  queues: Queue;
  queue_agents: QueueAgent;
}

export type TableName = keyof Parsed;

interface DefinitionTable<Row> {
  /** Named in the query, so that a table of the wrong shape is an error rather than empty rows. */
  columns: string[];
  /** Rows read at a time: few enough that no call notices the pause. */
  pageSize: number;
  parse(raw: RawRow): Row;
  /** The names that identify a row, tenant first. */
  names(row: Row): string[];
}

function parseNamed(raw: RawRow): { tenant: string; name: string } {
  return { tenant: cells.tenantOf(raw.tenant), name: cells.nameOf(raw.name) };
}

function parseProperty(raw: RawRow): Property {
  return { ...parseNamed(raw), value: raw.value === null ? undefined : cells.textOf(raw.value) };
}

function parseExtension(raw: RawRow): Extension {
  return {
    tenant: cells.tenantOf(raw.tenant),
    number: cells.phoneNumberOf(raw.number),
    type: cells.nameOf(raw.type).toLowerCase(),
    description: cells.optionalTextOf(raw.description),
    autoAnswer: cells.isNotNo(raw.auto_answer),
    language: cells.nameOf(raw.language) || 'en',
    fallback: cells.phoneNumberOf(raw.fallback) || undefined,
    flow: cells.optionalNameOf(raw.flow),
    properties: cells.optionalTextOf(raw.properties),
    note: cells.optionalNameOf(raw.note),
    functionName: cells.optionalNameOf(raw.function_name),
    parameter: cells.optionalTextOf(raw.parameter),
  };
}

function parseQueue(raw: RawRow): Queue {
  return {
    ...parseNamed(raw),
    waitingFlow: cells.optionalNameOf(raw.waiting_flow),
    ringTimeout: cells.nameOf(raw.ring_timeout),
    maxWait: cells.nameOf(raw.max_wait),
    wrapUp: cells.nameOf(raw.wrap_up),
  };
}

function parseQueueAgent(raw: RawRow): QueueAgent {
  return {
    tenant: cells.tenantOf(raw.tenant),
    queue: cells.nameOf(raw.queue),
    number: cells.phoneNumberOf(raw.number),
    paused: cells.nameOf(raw.paused) !== '' && cells.isNotNo(raw.paused),
  };
}

const JSON_TABLE: DefinitionTable<Owned<StoredDefinition>> = {
  columns: ['name', 'definition'],
  pageSize: 20,
  parse: (raw) => ({ ...parseNamed(raw), definition: cells.textOf(raw.definition) }),
  names: (row) => [row.tenant, row.name],
};

export const DEFINITION_TABLES: { [Name in TableName]: DefinitionTable<Parsed[Name]> } = {
  extensions: {
    columns: [
      'number',
      'type',
      'description',
      'auto_answer',
      'language',
      'fallback',
      'flow',
      'properties',
      'note',
      'function_name',
      'parameter',
    ],
    pageSize: 500,
    parse: parseExtension,
    names: (row) => [row.tenant, row.number],
  },
  notes: {
    columns: ['name', 'source'],
    pageSize: 20,
    parse: (raw) => ({ ...parseNamed(raw), source: cells.textOf(raw.source) }),
    names: (row) => [row.tenant, row.name],
  },
  flows: JSON_TABLE,
  module_templates: JSON_TABLE,
  properties: {
    columns: ['name', 'value'],
    pageSize: 500,
    parse: parseProperty,
    names: (row) => [row.tenant, row.name],
  },
  user_properties: {
    columns: ['number', 'name', 'value'],
    pageSize: 500,
    parse: (raw) => ({ ...parseProperty(raw), number: cells.phoneNumberOf(raw.number) }),
    names: (row) => [row.tenant, row.number, row.name],
  },
  queues: {
    columns: ['name', 'waiting_flow', 'ring_timeout', 'max_wait', 'wrap_up'],
    pageSize: 500,
    parse: parseQueue,
    names: (row) => [row.tenant, row.name],
  },
  queue_agents: {
    columns: ['queue', 'number', 'paused'],
    pageSize: 500,
    parse: parseQueueAgent,
    names: (row) => [row.tenant, row.queue, row.number],
  },
};

export const TABLE_NAMES = Object.keys(DEFINITION_TABLES) as TableName[];
