import type { Limits } from '../../common/limits.js';
import { foldName } from '../../common/tenant.js';
import { Catalogue } from '../../flows/catalogue.js';
import { builtInType } from '../../flows/modules/index.js';
import type { Definitions, Extension } from '../../store/definitions.js';

/** The number of a flow that is called with no extension. */
const NO_NUMBER = '0';
const HANDLES_RINGING = ['Answer', 'Reject', 'Response 18x'];

export interface QueueSetting {
  agents?: string[];
  /** How many callers are there first. */
  ahead: number;
}

/** Who calls what, and what differs from the live tables for that call. */
export interface Setting {
  /** What is dialled. */
  call?: string;
  /** Run in place of what the extension runs, if there is one. */
  flow?: string;
  from: string;
  tenant: string;
  language?: string;
  properties?: Record<string, string>;
  /** By number, then by name. */
  userProperties?: Record<string, Record<string, string>>;
  /** By the queue's name. */
  queues?: Record<string, QueueSetting>;
  /** For a call that ivrd has placed to `from`, who has just answered. */
  outbound?: { parameter: string; greetingMs: number };
  /** The JSON of flows, by name. */
  drafts?: Record<string, string>;
}

export function dialledIn({ call }: Setting): string {
  return call ?? NO_NUMBER;
}

/** `definitions`, with some of its methods replaced. */
export function overlaid(definitions: Definitions, changes: Partial<Definitions>): Definitions {
  return Object.assign(Object.create(definitions) as Definitions, changes);
}

/** Names match in any letter case, as in the tables. */
export function named<T>(values: Record<string, T> | undefined, name: string): T | undefined {
  return Object.entries(values ?? {}).find(([key]) => foldName(key) === foldName(name))?.[1];
}

export function definitionsFor(setting: Setting, live: Definitions, limits: Limits): Definitions {
  const drafts = new Map(
    Object.entries(setting.drafts ?? {}).map(([name, definition]) => [
      foldName(name),
      { name, definition },
    ]),
  );
  const tables = overlaid(live, {
    flow: (tenant, name) => drafts.get(foldName(name)) ?? live.flow(tenant, name),
    property: (tenant, name) => named(setting.properties, name) ?? live.property(tenant, name),
    userProperty: (tenant, number, name) =>
      named(named(setting.userProperties, number), name) ?? live.userProperty(tenant, number, name),
    queueAgents(tenant, queue) {
      const numbers = named(setting.queues, queue)?.agents;
      const agents = numbers?.map((number) => ({ tenant, queue, number, paused: false }));
      return agents ?? live.queueAgents(tenant, queue);
    },
  });

  const { call, flow, language } = setting;
  const changes = { ...(flow && { type: 'flow', flow }), ...(language && { language }) };
  const catalogue = new Catalogue(tables, setting.tenant, limits);
  const standIn = flow && !call ? extensionFor(flow, catalogue) : undefined;
  return overlaid(tables, {
    extension(tenant, number) {
      const extension = standIn ?? live.extension(tenant, number);
      return extension && { ...extension, ...changes };
    },
  });
}

function extensionFor(flow: string, catalogue: Catalogue): Extension {
  const autoAnswer = !handlesRinging(flow, catalogue);
  return { tenant: catalogue.tenant, number: NO_NUMBER, type: 'flow', autoAnswer, language: 'en' };
}

function handlesRinging(flow: string, catalogue: Catalogue): boolean {
  try {
    const modules = [...catalogue.flow(flow).modules.values()];
    return modules.some(({ type }) => HANDLES_RINGING.includes(builtInType(type)?.name ?? ''));
  } catch {
    // The call reports a flow that is missing or broken.
    return false;
  }
}
