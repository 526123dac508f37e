import type { ControllerState } from '../call/controller.js';
import type { Watched } from './watched.js';

export interface Readiness {
  status: ControllerState;
  liveCalls: number;
  /** What needs attention, although calls may still be served. */
  problems: string[];
}

/**
 * A problem does not change the status. All controllers share the database and the switches, so a
 * balancer would otherwise take all of them out at once.
 */
export function readiness({ controller, store, diallers }: Watched): Readiness {
  const problems = diallers
    .filter(({ connected }) => !connected)
    .map(({ kind, address }) => `no connection to ${kind} at ${address}`);
  if (!store.available) problems.push('the database is unavailable');
  return { status: controller.state, liveCalls: controller.liveCalls, problems };
}
