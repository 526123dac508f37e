import type { Flow } from '../../flows/catalogue.js';
import { ModuleTracker } from './module-tracker.js';
import { definitionsFor, dialledIn, overlaid, type Setting } from './setting.js';
import type { Switchboard } from './switchboard.js';
import type { Outside, Theatre } from './theatre.js';

export interface Placing {
  setting: Setting;
  board: Switchboard;
  outside: Outside;
  stop: AbortSignal;
}

/** What a call used of the tables. */
export interface Used {
  flows: Set<Flow>;
  properties: Map<string, string>;
}

/** Runs a call to its end. All that happens in it goes to `board`. */
export async function placeCall(
  theatre: Theatre,
  { setting, board, outside, stop }: Placing,
): Promise<Used> {
  const tracker = new ModuleTracker(theatre.limits, (happening) => board.note(happening));
  const properties = new Map<string, string>();
  const tables = definitionsFor(setting, theatre.definitions(), theatre.limits);
  const definitions = overlaid(tables, {
    // A call looks a flow up only to run it.
    flow(tenant, name) {
      const row = tables.flow(tenant, name);
      if (row) tracker.flowBegins(row);
      return row;
    },
    property(tenant, name) {
      const value = tables.property(tenant, name);
      if (value) properties.set(name, value);
      return value;
    },
  });

  const { from: callerNumber, tenant, outbound } = setting;
  if (outbound) board.answerOutbound(outbound.greetingMs);
  const dialled = dialledIn(setting);
  await theatre.rehearse({
    incoming: { leg: board.caller, dialled, callerNumber, tenant, parameter: outbound?.parameter },
    clock: board.clock,
    observe: (event) => tracker.observe(event),
    definitions,
    outside,
    stop,
  });
  return { flows: tracker.flows, properties };
}
