import { realClock } from '../../common/clock.js';
import type { Problem } from '../../flows/problem.js';
import { Retention } from '../../jobs/retention/retention.js';
import { readSchedules } from '../../jobs/schedules/schedule-table.js';
import { checkSchedule } from '../../jobs/schedules/schedule.js';
import { Scheduler } from '../../jobs/schedules/scheduler.js';
import type { Store } from '../../store/store.js';
import type { Settings } from '../settings.js';
import type { Engine } from '../wiring.js';
import { createPrompts } from './prompts.js';
import type { Part, Site } from './site.js';

export interface Jobs extends Part {
  retention: Retention;
}

/** Schedules and retention. */
export async function startJobs(site: Site, engine: Engine): Promise<Jobs> {
  const { settings, store, folders, log } = site;
  const services = {
    // Controllers agree on a run by the time of day.
    clock: realClock,
    limits: settings.limits,
    folders,
    prompts: createPrompts(settings, folders),
    journal: store.journal,
  };
  const connection = await store.connect();
  const limitMs = settings.scheduleLimitMs;
  const scheduler = await Scheduler.start(store, { services, tools: engine, log, limitMs });
  const retention = new Retention(connection, site);
  // A controller that is restarted often must still get to it.
  void retention.sweep();
  return {
    retention,
    async close() {
      await Promise.all([scheduler.close(), retention.close()]);
    },
  };
}

export async function checkSchedules(store: Store, settings: Settings): Promise<Problem[]> {
  const schedules = await readSchedules((sql, values) => store.dataSource.query(sql, values));
  return schedules
    .filter(({ enabled }) => enabled)
    .flatMap((schedule) => checkSchedule(schedule, store.definitions, settings.limits));
}
