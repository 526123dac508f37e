import type { Problem } from '../../flows/problem.js';
import type { Store } from '../../store/store.js';
import type { Settings } from '../settings.js';
import type { Controller } from '../../call/controller.js';
import type { Part, Site } from './site.js';
import type { Switches } from './switches.js';

export function startOutbound(
  site: Site,
  controller: Controller,
  switches: Switches,
): Promise<Part> {
  void [site, controller, switches];
  return Promise.resolve({ close: () => Promise.resolve() });
}

export function checkOutboundCalls(store: Store, settings: Settings): Promise<Problem[]> {
  void [store, settings];
  return Promise.resolve([]);
}
