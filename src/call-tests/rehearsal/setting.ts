import { foldName } from '../../common/tenant.js';
import { Catalogue } from '../../flows/catalogue.js';
import type { Limits } from '../../common/limits.js';
import type { Definitions, Extension } from '../../store/definitions.js';

/** The number of a flow that is called with no extension. */
const NO_NUMBER = '0';
const HANDLES_RINGING = ['Answer', 'Reject', 'Response 18x'].map(foldName);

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

export function definitionsFor(setting: Setting, live: Definitions, limits: Limits): Definitions {
  const drafts = new Map(
    Object.entries(setting.drafts ?? {}).map(([name, definition]) => [
      foldName(name),
      { name, definition },
    ]),
  );
  const properties = new Map(
    Object.entries(setting.properties ?? {}).map(([name, value]) => [foldName(name), value]),
  );
  const tables = overlaid(live, {
    flow: (tenant, name) => drafts.get(foldName(name)) ?? live.flow(tenant, name),
    property: (tenant, name) => properties.get(foldName(name)) ?? live.property(tenant, name),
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
    return modules.some(({ type }) => HANDLES_RINGING.includes(foldName(type)));
  } catch {
    // The call reports a flow that is missing or broken.
    return false;
  }
}
