import { oneLine } from '../../common/text.js';
import type { Flow } from '../../flows/catalogue.js';
import { placeOf } from '../../flows/names.js';
import type { TestResult } from '../run/run-test.js';

/** Which modules the tests reached, of each flow that they ran. */
export class Coverage {
  private readonly flows = new Map<string, { flow: Flow; reached: Set<string> }>();

  add({ flows, moments }: TestResult): void {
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

  lines(): string[] {
    return [...this.flows.values()].map(({ flow, reached }) => {
      const missed = [...flow.modules.keys()].filter((name) => !reached.has(name));
      const count = `${reached.size} of ${flow.modules.size} modules reached`;
      const names = missed.length > 0 ? `; no test reached ${missed.join(', ')}` : '';
      return oneLine(`${placeOf(flow.name)}: ${count}${names}`);
    });
  }
}
