import { foldName } from '../../common/tenant.js';
import { oneLine } from '../../common/text.js';
import type { Flow } from '../../flows/catalogue.js';
import { placeOf } from '../../flows/names.js';
import type { Definitions } from '../../store/definitions.js';
import type { TestResult } from '../run/run-test.js';

const FLOWS_NAMED = 10;

/** Which flows the tests ran, and which of their modules they reached. */
export class Coverage {
  private readonly flows = new Map<string, { flow: Flow; reached: Set<string> }>();
  private readonly tenants = new Set<string>();

  add({ test, flows, moments }: TestResult): void {
    this.tenants.add(foldName(test.setting.tenant));
    for (const flow of flows) {
      // Two tenants, or a draft, may have different flows of one name.
      const key = JSON.stringify([flow.name, ...flow.modules.keys()]);
      const reached = this.flows.get(key)?.reached ?? new Set<string>();
      this.flows.set(key, { flow, reached });
      for (const moment of moments) {
        if (moment.type === 'module' && moment.flow === flow.name) reached.add(moment.name);
      }
    }
  }

  lines(definitions: Definitions): string[] {
    return [...this.flowsNotRun(definitions), ...this.modulesReached()];
  }

  /** Only of the tenants that were called. */
  private flowsNotRun(definitions: Definitions): string[] {
    const ran = new Set([...this.flows.values()].map(({ flow }) => foldName(flow.name)));
    const names = definitions
      .allFlows()
      .filter(({ tenant, name }) => this.tenants.has(foldName(tenant)) && !ran.has(foldName(name)))
      .map(({ name }) => `"${name}"`);
    if (names.length === 0) return [];
    const more = names.length > FLOWS_NAMED ? ` and ${names.length - FLOWS_NAMED} more` : '';
    return [oneLine(`flows that no test ran: ${names.slice(0, FLOWS_NAMED).join(', ')}${more}`)];
  }

  private modulesReached(): string[] {
    return [...this.flows.values()].map(({ flow, reached }) => {
      const missed = [...flow.modules.keys()].filter((name) => !reached.has(name));
      const count = `${reached.size} of ${flow.modules.size} modules reached`;
      const names = missed.length > 0 ? `; no test reached ${missed.join(', ')}` : '';
      return oneLine(`${placeOf(flow.name)}: ${count}${names}`);
    });
  }
}
