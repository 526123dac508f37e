import { foldName } from '../../common/tenant.js';
import { Catalogue } from '../../flows/catalogue.js';
import type { FlowDefinition } from '../../flows/definition.js';
import { jumpsOf, nextAfter } from '../../flows/jumps.js';
import type { ModuleType } from '../../flows/module-type.js';
import type { AdminContext } from '../context.js';
import { contentOf } from '../flows/stored-flow.js';
import type { Passage } from './schemas.js';

/** A flow as it is now. The calls that are read against it may have run an earlier version. */
export class LiveFlow {
  readonly name: string;
  /** Undefined if it is gone or broken. */
  readonly definition?: FlowDefinition;

  constructor(
    private readonly catalogue: Catalogue,
    name: string,
  ) {
    const row = catalogue.flowRow(name);
    this.name = row?.name ?? name;
    this.definition = row && contentOf(row.definition).definition;
  }

  typeOf(module: string): ModuleType | undefined {
    const type = this.definition?.modules[module]?.type;
    return type === undefined ? undefined : unlessBroken(() => this.catalogue.findType(type));
  }

  /** The same for all results that lead along one connection. */
  connectionOf({ from, to, result, failed }: Passage): string {
    return JSON.stringify([from, to, failed ? 'onError' : this.outletOf(from, to, result)]);
  }

  /** Empty unless several jumps lead to `to`. */
  private outletOf(from: string, to: string, result: string): string {
    const module = this.definition?.modules[from];
    const type = this.typeOf(from);
    if (!module || !type) return '';
    const jumps = jumpsOf(module, type);
    const targets = [module.next, ...jumps.map((jump) => jump.to)];
    if (targets.filter((target) => target === to).length < 2) return '';

    // With each jump leading to its own number, the runner's choice says which one matched.
    const numbered = jumps.map((jump, index) => ({ ...jump, to: String(index) }));
    const probe = { ...module, jumps: numbered, next: undefined };
    return unlessBroken(() => nextAfter(result, probe, type, this.catalogue.limits)) ?? '';
  }
}

export type FindFlow = (name: string) => LiveFlow;

/** For one request, which then parses each flow once. */
export function liveFlows({ store, limits }: AdminContext, tenant: string): FindFlow {
  const catalogue = new Catalogue(store.definitions, tenant, limits);
  const flows = new Map<string, LiveFlow>();
  return (name) => {
    const flow = flows.get(foldName(name)) ?? new LiveFlow(catalogue, name);
    flows.set(foldName(name), flow);
    return flow;
  };
}

/** A template or an expression that has been broken since must not hide what callers did. */
function unlessBroken<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
