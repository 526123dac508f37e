import { randomUUID } from 'node:crypto';
import { Call } from '../../call/call.js';
import type { CallContext, CallServices } from '../../call/context.js';
import type { Emit } from '../../call/events.js';
import { Secrets } from '../../call/secrets.js';
import { messageOf } from '../../common/errors.js';
import type { Log } from '../../common/log.js';
import { onAbort } from '../../common/signals.js';
import { asMessage } from '../../notes/arguments.js';
import { Workbench, type Tools } from '../../notes/workbench.js';
import type { Definitions } from '../../store/definitions.js';
import { SimulatedLeg } from '../../switches/simulator/leg.js';
import type { RunResult } from './schedule-table.js';
import type { Schedule } from './schedule.js';

export interface RunParts {
  services: CallServices;
  tools: Tools;
  log: Log;
  limitMs: number;
}

/**
 * Runs a schedule's function as if in a call whose caller has already gone, so that it has the
 * whole `ivr` object and the call methods return at once. Never rejects.
 */
export async function runSchedule(
  schedule: Schedule,
  definitions: Definitions,
  parts: RunParts,
  stop: AbortSignal,
): Promise<RunResult> {
  const { clock } = parts.services;
  const startedAt = clock.now();
  let ending: Omit<RunResult, 'durationMs'> = { status: 'failed', result: 'it did not start' };

  const leg = new SimulatedLeg({ clock, ring: () => ({}) });
  leg.end('hung-up');
  const call = new Call(contextOf(schedule, definitions, parts), leg);
  const cancelDeadline = clock.deadline(parts.limitMs, () => {
    call.abandon(`it ran too long: the limit is ${parts.limitMs} (IVRD_LIMIT_SCHEDULE_MS)`);
  });
  const unsubscribe = onAbort(stop, () => call.abandon('ivrd is stopping'));

  await call.run(async () => {
    const { note, functionName, parameter } = schedule;
    const bench = new Workbench(call, parts.tools, () => null);
    try {
      const value = await bench.sandbox.callNote(note, functionName, [bench.ivr, parameter]);
      ending = { status: 'ok', result: asMessage(value ?? '') };
    } catch (error) {
      ending = { status: 'failed', result: messageOf(error) };
    }
  });
  cancelDeadline();
  unsubscribe();
  return { ...ending, durationMs: clock.now() - startedAt };
}

function contextOf(schedule: Schedule, definitions: Definitions, parts: RunParts): CallContext {
  const { tenant, parameter } = schedule;
  const language = 'en';
  return {
    ...parts.services,
    // The schedule's own time limit takes the place of a call's.
    limits: { ...parts.services.limits, callMs: Infinity, afterHangUpMs: Infinity },
    id: randomUUID(),
    tenant,
    number: '',
    callerNumber: '',
    parameter,
    extension: { tenant, number: '', type: 'script', autoAnswer: false, language },
    definitions,
    language,
    secrets: new Secrets(),
    emit: toLog(schedule, parts),
  };
}

function toLog({ id, tenant }: Schedule, { log, services }: RunParts): Emit {
  const fields = { schedule: id, tenant };
  // A script that logs in a loop must not fill the disk.
  let room = services.limits.callEvents;
  return (event) => {
    if (room === 0) log.warn('its further lines are left out (IVRD_LIMIT_CALL_EVENTS)', fields);
    if (room-- <= 0) return;
    if (event.type === 'log') log[event.level](event.message, fields);
    if (event.type === 'error') log.error(event.message, fields);
  };
}
