import { createTheatre } from '../../src/cli/rehearse.js';
import { parseSettings } from '../../src/cli/settings.js';
import { ScriptedCaller } from '../../src/switches/simulator/scripted-caller.js';
import { VirtualClock } from '../../src/switches/simulator/virtual-clock.js';
import type { Site } from '../calls/stage/site.js';

/** Makes a simulated call as `ivrd call` does, on a site that is running. */
export async function rehearse(
  site: Site,
  dialled: string,
  { keys = [], answers = [], environment = {} } = {},
) {
  const { service, folder } = site;
  const theatre = createTheatre(parseSettings(environment, folder), service.store, service);
  const clock = new VirtualClock(Date.now());
  const { leg } = new ScriptedCaller(clock, { keys, answers, givesUp: true });
  const incoming = { leg, dialled, callerNumber: '555', tenant: undefined };
  const events = [];
  const outcome = await theatre.rehearse({ incoming, clock, observe: (one) => events.push(one) });
  return { outcome, events };
}
