import type { Limits } from '../../common/limits.js';
import { parseTime } from '../../queues/times.js';
import type { Definitions, Queue } from '../../store/definitions.js';
import { isDialable } from '../../switches/dial-string.js';
import type { Problem } from '../problem.js';
import { Checker, type Spot } from './checker.js';

/** A shorter time was probably meant as seconds. */
const SHORTEST_LIKELY_MS = 1000;

/** Checks the tables `queues` and `queue_agents`. */
export function checkQueueRows(definitions: Definitions, limits: Limits): Problem[] {
  const checker = new Checker(definitions, { limits });
  for (const queue of definitions.allQueues()) {
    checkQueue(queue, checker.at(queue.tenant, `queue "${queue.name}"`));
  }
  for (const { tenant, queue, number } of definitions.allQueueAgents()) {
    const spot = checker.at(tenant, `agent "${number}" of queue "${queue}"`);
    if (!definitions.queue(tenant, queue)) spot.missing('queue', queue);
    if (!isDialable(number)) {
      spot.error('it cannot be dialled: a number has only letters, digits and + * # . _ -');
    }
  }
  return checker.problems;
}

function checkQueue(queue: Queue, spot: Spot): void {
  if (queue.waitingFlow) spot.within('waiting_flow').needsFlow(queue.waitingFlow);
  const times = { ring_timeout: queue.ringTimeout, max_wait: queue.maxWait, wrap_up: queue.wrapUp };
  for (const [column, written] of Object.entries(times)) {
    const ms = parseTime(written);
    if (ms === undefined) {
      spot.error(`${column} is "${written}", not a number of milliseconds; the default is used`);
    } else if (ms > 0 && ms < SHORTEST_LIKELY_MS) {
      spot.warn(`${column} is only ${ms} milliseconds`);
    }
  }
  if (spot.catalogue.definitions.queueAgents(queue.tenant, queue.name).length === 0) {
    spot.warn('it has no agent in the table queue_agents');
  }
}
