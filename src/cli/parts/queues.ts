import type { Problem } from '../../flows/problem.js';
import type { Store } from '../../store/store.js';
import type { Settings } from '../settings.js';
import type { Clock } from '../../common/clock.js';
import type { Queues } from '../../queues/queues.js';
import type { Site } from './site.js';

export function startQueues(site: Site): Promise<Queues> {
  void site;
  return Promise.resolve({ close: () => Promise.resolve() });
}

/** For a simulated call, which must not touch the live queues. */
export function rehearsalQueues(clock: Clock): Queues {
  void clock;
  return { close: () => Promise.resolve() };
}

export function checkQueues(store: Store, settings: Settings): Promise<Problem[]> {
  void [store, settings];
  return Promise.resolve([]);
}
