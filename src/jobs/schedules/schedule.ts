import type { Limits } from '../../common/limits.js';
import { isTenantName } from '../../common/tenant.js';
import { Checker } from '../../flows/check/checker.js';
import { checkNoteCall } from '../../flows/check/script.js';
import type { Problem } from '../../flows/problem.js';
import type { Definitions } from '../../store/definitions.js';
import { Timetable } from './timetable.js';

export interface Timing {
  cron: string;
  /** UTC when there is none, since controllers may differ in their own. */
  timezone?: string | null;
}

export interface Schedule extends Timing {
  id: number;
  tenant: string;
  note: string;
  functionName: string;
  parameter: string;
  enabled: boolean;
}

/** The id is left out for a row that has not been saved. */
export type ScheduleToCheck = Timing &
  Pick<Schedule, 'tenant' | 'note' | 'functionName'> & { id?: number };

export function timetableOf({ cron, timezone }: Timing): Timetable {
  return new Timetable(cron.trim().replace(/\s+/g, ' '), timezone?.trim() || 'UTC');
}

/** Undefined for a row whose cron line or time zone is wrong. */
export function nextRun(timing: Timing, after: Date = new Date()): Date | undefined {
  try {
    const next = timetableOf(timing).next(after.getTime());
    return next === undefined ? undefined : new Date(next);
  } catch {
    return undefined;
  }
}

/** All that keeps a row from running. */
export function checkSchedule(
  schedule: ScheduleToCheck,
  definitions: Definitions,
  limits: Limits,
): Problem[] {
  const { id, tenant, cron, note, functionName } = schedule;
  const checker = new Checker(definitions, { limits });
  const spot = checker.at(tenant, id === undefined ? 'schedule' : `schedule ${id}`);
  if (!isTenantName(tenant)) spot.error(`"${tenant}" cannot be a tenant's name`);

  const timetable = spot.attempt(() => timetableOf(schedule));
  if (timetable && timetable.next(Date.now()) === undefined) {
    spot.error(`its cron line "${cron}" names a day that never comes`);
  }
  if (note && functionName) checkNoteCall(note, functionName, spot);
  else spot.error('it needs a note and a function_name');
  return checker.problems;
}
