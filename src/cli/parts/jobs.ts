import type { Problem } from '../../flows/problem.js';
import type { Store } from '../../store/store.js';
import type { Settings } from '../settings.js';
import type { Engine } from '../wiring.js';
import type { Part, Site } from './site.js';

/** Schedules and retention. */
export function startJobs(site: Site, engine: Engine): Promise<Part> {
  void [site, engine];
  return Promise.resolve({ close: () => Promise.resolve() });
}

export function checkSchedules(store: Store, settings: Settings): Promise<Problem[]> {
  void [store, settings];
  return Promise.resolve([]);
}
