import { z } from 'zod';
import { messageOf, UserError } from '../../common/errors.js';
import { checkSchedule, nextRun, timetableOf, type Timing } from '../../jobs/schedules/schedule.js';
import { isNotNo, nameOf, textOf, type RawRow } from '../../store/cells.js';
import type { AdminContext } from '../context.js';
import type { Api } from '../http/api.js';
import { versionQuery } from '../rows/schemas.js';
import { forUpdate, isoTimeOf, updateRow, write } from '../rows/sql.js';
import { expectedVersion, refuseStale, versionOf } from '../rows/version.js';
import { addRow, numberOf, rowsOfTenant, rowWithId } from './rows.js';
import {
  idParams,
  previewSchema,
  scheduleSchema,
  scheduleSettings,
  timingSchema,
  type Preview,
  type ScheduleInfo,
  type ScheduleSettings,
} from './schemas.js';

const TABLE = 'schedules';
const PREVIEWED_RUNS = 3;

export function scheduleRoutes(api: Api, context: AdminContext): void {
  const { connection } = context;

  api.get(
    '/schedules',
    { summary: 'List the schedules', response: z.array(scheduleSchema) },
    async ({ tenant }) => {
      const rows = await connection.use((session) => rowsOfTenant(session, TABLE, tenant));
      return rows.map((row) => infoOf(context, tenant, row));
    },
  );

  api.get(
    '/schedules/preview',
    { summary: 'Say when a cron line would run', query: timingSchema, response: previewSchema },
    ({ query }) => previewOf(query),
  );

  api.post(
    '/schedules',
    { summary: 'Add a schedule', body: scheduleSettings, response: scheduleSchema },
    ({ tenant, body }) => {
      refuseUnsound(context, tenant, body);
      return write(connection, async (session) => {
        const row = { tenant, ...columnsOf(body) };
        return infoOf(context, tenant, { ...row, id: await addRow(session, TABLE, row) });
      });
    },
  );

  api.put(
    '/schedules/:id',
    {
      summary: 'Change a schedule',
      params: idParams,
      body: scheduleSettings.extend({ version: expectedVersion }),
      response: scheduleSchema,
    },
    ({ tenant, params: { id }, body }) =>
      write(connection, async (session) => {
        const row = await rowWithId(session, TABLE, { tenant, id }, forUpdate(session));
        refuseStale('schedule', settingsOf(row), body.version);
        // A broken schedule can be turned off without being mended.
        if (body.enabled) refuseUnsound(context, tenant, body);
        await updateRow(session, TABLE, id, columnsOf(body));
        return infoOf(context, tenant, { ...row, ...columnsOf(body) });
      }),
  );

  api.delete(
    '/schedules/:id',
    { summary: 'Delete a schedule', params: idParams, query: versionQuery },
    ({ tenant, params: { id }, query }) =>
      write(connection, async (session) => {
        const row = await rowWithId(session, TABLE, { tenant, id }, forUpdate(session));
        refuseStale('schedule', settingsOf(row), query.version);
        await session.query('DELETE FROM schedules WHERE id = ?', [id]);
      }),
  );
}

/** The version is made from these alone, so that a run does not make an edit stale. */
function settingsOf(row: RawRow): ScheduleSettings {
  return {
    cron: nameOf(row.cron),
    timezone: nameOf(row.timezone),
    note: nameOf(row.note),
    functionName: nameOf(row.function_name),
    parameter: textOf(row.parameter),
    description: textOf(row.description),
    enabled: isNotNo(row.enabled),
  };
}

function columnsOf(settings: ScheduleSettings): RawRow {
  return {
    cron: settings.cron,
    timezone: settings.timezone || null,
    note: settings.note,
    function_name: settings.functionName,
    parameter: settings.parameter,
    description: settings.description,
    enabled: settings.enabled ? '1' : '0',
  };
}

function infoOf(context: AdminContext, tenant: string, row: RawRow): ScheduleInfo {
  const settings = settingsOf(row);
  const problems = problemsOf(context, tenant, settings);
  const next = settings.enabled ? nextRun(settings) : undefined;
  return {
    id: Number(row.id),
    ...settings,
    version: versionOf(settings),
    problems,
    nextRunAt: next?.toISOString() ?? null,
    lastRun: lastRunOf(row),
  };
}

function lastRunOf(row: RawRow): ScheduleInfo['lastRun'] {
  const at = isoTimeOf(row.last_run_at);
  if (!at) return null;
  const status = nameOf(row.last_status) as 'running' | 'ok' | 'failed';
  const isClaimed = Date.parse(isoTimeOf(row.claimed_until) ?? '') > Date.now();
  return {
    at,
    status: status === 'running' && !isClaimed ? 'lost' : status,
    result: textOf(row.last_result),
    durationMs: numberOf(row.last_duration_ms),
  };
}

function problemsOf(context: AdminContext, tenant: string, settings: ScheduleSettings): string[] {
  const problems = checkSchedule(
    { ...settings, tenant },
    context.store.definitions,
    context.limits,
  );
  return problems.filter(({ severity }) => severity === 'error').map(({ message }) => message);
}

function refuseUnsound(context: AdminContext, tenant: string, settings: ScheduleSettings): void {
  const problems = problemsOf(context, tenant, settings);
  if (problems.length > 0) throw new UserError(`This schedule cannot run: ${problems.join('; ')}`);
}

function previewOf(timing: Timing): Preview {
  const nextRuns: string[] = [];
  try {
    const timetable = timetableOf(timing);
    let time = timetable.next(Date.now());
    while (time !== undefined && nextRuns.length < PREVIEWED_RUNS) {
      nextRuns.push(new Date(time).toISOString());
      time = timetable.next(time);
    }
  } catch (error) {
    return { nextRuns, problem: messageOf(error).replace(/^its /, 'The ') };
  }
  return nextRuns.length > 0 ? { nextRuns } : { nextRuns, problem: 'That day never comes.' };
}
