import { realClock, type Clock } from '../common/clock.js';
import type { Log } from '../common/log.js';
import { Folders } from '../prompts/folders.js';
import { Store } from '../store/store.js';
import { startJobs } from './parts/jobs.js';
import { startPostOffice } from './parts/mail.js';
import { createMonitoring } from './parts/monitoring.js';
import { startOutbound } from './parts/outbound.js';
import { createPrompts } from './parts/prompts.js';
import { startQueues } from './parts/queues.js';
import type { Part } from './parts/site.js';
import { startSwitches, type Switches } from './parts/switches.js';
import { startWeb } from './parts/web.js';
import type { Settings } from './settings.js';
import { startEngine, type Engine } from './wiring.js';

/** A running ivrd. */
export interface Service extends Omit<Engine & Switches, 'close'> {
  store: Store;
  web: Awaited<ReturnType<typeof startWeb>>;
  outbound: Awaited<ReturnType<typeof startOutbound>>;
  jobs: Awaited<ReturnType<typeof startJobs>>;
  /** Lets live calls finish, until `hurry` or the limit gives their callers back to the dialplan. */
  stop(hurry?: AbortSignal): Promise<void>;
}

export async function startService(
  settings: Settings,
  log: Log,
  clock: Clock = realClock,
): Promise<Service> {
  const parts: Part[] = [];
  async function start<T extends Part>(starting: Promise<T>): Promise<T> {
    const part = await starting;
    parts.push(part);
    return part;
  }
  // In reverse, so that each part outlives those that use it.
  async function closeParts(): Promise<void> {
    for (let part = parts.pop(); part; part = parts.pop()) await part.close();
  }

  try {
    const folders = new Folders(settings);
    await folders.create();
    const prompts = createPrompts(settings, folders);
    const store = await start(Store.open(settings, log));
    const site = { settings, log, clock, folders, store };
    const queues = await start(startQueues(site));
    const mail = await start(startPostOffice(site));
    const definitions = (): Store['definitions'] => store.definitions;
    const monitoring = createMonitoring(store.journal);
    const services = { clock, folders, prompts, log, journal: monitoring.journal, definitions };
    const engine = await start(startEngine(settings, { ...services, queues, mail }));
    const { controller } = engine;

    const switches = await start(startSwitches(site, prompts, (call) => controller.take(call)));
    // Only now that the port is ours: a second ivrd, started by mistake, must not empty it.
    await folders.emptyTemp();
    store.watch();
    const web = await start(startWeb(site, prompts, engine));
    const outbound = await start(startOutbound(site, controller, switches));
    const jobs = await start(startJobs(site, engine));
    monitoring.publish(web, { ...engine, ...switches, store });

    const stop = async (hurry?: AbortSignal): Promise<void> => {
      await controller.drain(settings.limits.drainMs, hurry);
      await closeParts();
    };
    return { ...engine, ...switches, store, web, outbound, jobs, stop };
  } catch (error) {
    await closeParts();
    throw error;
  }
}
