import type { Clock } from '../../common/clock.js';
import { checkQueueRows } from '../../flows/check/queues.js';
import type { Problem } from '../../flows/problem.js';
import { Queues } from '../../queues/queues.js';
import { QueueTables } from '../../queues/tables.js';
import type { Definitions } from '../../store/definitions.js';
import type { Store } from '../../store/store.js';
import type { Settings } from '../settings.js';
import type { Site } from './site.js';

export async function startQueues(site: Site): Promise<Queues> {
  const { store, clock, log } = site;
  const logProblems = problemLogger(site);
  logProblems();
  return new Queues({
    clock,
    definitions: () => store.definitions,
    shared: { tables: new QueueTables(await store.connect(), clock), log },
    review: logProblems,
  });
}

/** For a simulated call, which must not touch the live queues. */
export function rehearsalQueues(clock: Clock): Queues {
  return new Queues({ clock });
}

export function checkQueues(store: Store, settings: Settings): Promise<Problem[]> {
  return Promise.resolve(checkQueueRows(store.definitions, settings.limits));
}

/** Gives a function that logs what has gone wrong with the rows since it was last called. */
function problemLogger({ store, settings, log }: Site): () => void {
  let checked: Definitions | undefined;
  let logged = new Set<string>();
  return () => {
    if (checked === store.definitions) return;
    checked = store.definitions;
    const current = new Set<string>();
    for (const { severity, place, message } of checkQueueRows(checked, settings.limits)) {
      const line = `${place}: ${message}`;
      if (!logged.has(line)) log[severity === 'error' ? 'error' : 'warn'](line);
      current.add(line);
    }
    logged = current;
  };
}
