import { messageOf, UserError } from '../common/errors.js';
import { describeLimit, type Limits } from '../common/limits.js';
import type { Definitions, StoredDefinition } from '../store/definitions.js';
import {
  parseFlow,
  parseTemplate,
  type FlowDefinition,
  type ModuleDefinition,
} from './definition.js';
import type { ModuleType } from './module-type.js';
import { builtInType } from './modules/index.js';
import { localName, placeOf } from './names.js';
import { templateType } from './template-type.js';

export interface Flow extends Pick<FlowDefinition, 'start' | 'resultValue' | 'postCall'> {
  name: string;
  modules: Map<string, ModuleDefinition>;
}

// A row stays the same object until it is edited, so each version is parsed once.
const flows = new WeakMap<StoredDefinition, Flow>();
const templates = new WeakMap<StoredDefinition, ModuleType>();

function parsed<T>(cache: WeakMap<StoredDefinition, T>, row: StoredDefinition, parse: () => T): T {
  const value = cache.get(row) ?? parse();
  cache.set(row, value);
  return value;
}

/** Names match however their accents are encoded. The stored flow keeps them as they were typed. */
function composed(module: ModuleDefinition): ModuleDefinition {
  const link = <T extends { to?: string }>(exit: T): T => ({ ...exit, to: exit.to?.normalize() });
  const { next, onError, jumps, subs } = module;
  return {
    ...module,
    next: next?.normalize(),
    onError: onError?.normalize(),
    jumps: jumps?.map(link),
    subs: subs?.map(link),
  };
}

export function moduleNamed(
  flow: Pick<Flow, 'modules'>,
  name: string,
): ModuleDefinition | undefined {
  return flow.modules.get(name.normalize());
}

/** Throws a `UserError` that does not yet name the flow. */
export function readFlow(row: StoredDefinition, limits: Limits): Flow {
  const flow = parsed(flows, row, () => {
    const definition = parseFlow(row.definition);
    const entries = Object.entries(definition.modules);
    const modules = new Map(
      entries.map(([name, module]) => [name.trim().normalize(), composed(module)]),
    );
    return { ...definition, name: row.name, start: definition.start?.normalize(), modules };
  });
  if (flow.modules.size > limits.flowModules) {
    throw new UserError(`it has too many modules: ${describeLimit(limits, 'flowModules')}`);
  }
  return flow;
}

/** The flows and module types that one tenant can use. */
export class Catalogue {
  constructor(
    readonly definitions: Definitions,
    readonly tenant: string,
    readonly limits: Limits,
  ) {}

  flowRow(reference: string): StoredDefinition | undefined {
    const { definitions, tenant } = this;
    return definitions.flow(tenant, reference) ?? definitions.flow(tenant, localName(reference));
  }

  flow(reference: string): Flow {
    const row = this.flowRow(reference);
    if (!row) throw new UserError(`there is no flow "${reference}"`);
    try {
      return readFlow(row, this.limits);
    } catch (error) {
      throw new UserError(`${placeOf(row.name)} is broken: ${messageOf(error)}`);
    }
  }

  /** Throws for a template that is broken. */
  findType(type: string): ModuleType | undefined {
    const builtIn = builtInType(type);
    if (builtIn) return builtIn;
    const { definitions, tenant } = this;
    const row =
      definitions.moduleTemplate(tenant, type) ??
      definitions.moduleTemplate(tenant, localName(type));
    if (!row) return undefined;
    try {
      return parsed(templates, row, () => templateType(row.name, parseTemplate(row.definition)));
    } catch (error) {
      throw new UserError(`the template "${type}" is broken: ${messageOf(error)}`);
    }
  }

  type(type: string): ModuleType {
    const found = this.findType(type);
    if (!found) throw new UserError(`there is no module template "${type}"`);
    return found;
  }
}
