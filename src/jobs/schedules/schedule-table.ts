import { randomUUID } from 'node:crypto';
import { storedTime, type Query } from '../../services/own-database.js';
import { isNotNo, nameOf, tenantOf, textOf } from '../../store/cells.js';
import { fitDuration, fitText } from '../../store/journal-writer/values.js';
import type { Schedule } from './schedule.js';

export interface RunResult {
  status: 'ok' | 'failed';
  /** What the function returned, or the error. */
  result: string;
  durationMs: number;
}

const LONGEST_RESULT = 4096;

export async function readSchedules(query: Query): Promise<Schedule[]> {
  const rows = await query(
    `SELECT id, tenant, cron, note, function_name, parameter, timezone, enabled
     FROM schedules ORDER BY id`,
    [],
  );
  return rows.map((row) => ({
    id: Number(row.id),
    tenant: tenantOf(row.tenant),
    cron: nameOf(row.cron),
    note: nameOf(row.note),
    functionName: nameOf(row.function_name),
    parameter: textOf(row.parameter),
    timezone: nameOf(row.timezone),
    enabled: isNotNo(row.enabled),
  }));
}

/**
 * Of the controllers that ask for the run that was due at `dueAt`, one gets a claim. None does
 * while an earlier run holds its own, which lapses after `leaseMs` in case its controller dies.
 */
export async function claimRun(
  query: Query,
  id: number,
  dueAt: number,
  leaseMs: number,
): Promise<string | undefined> {
  const claim = randomUUID();
  const now = Date.now();
  await query(
    `UPDATE schedules SET claim = ?, claimed_until = ?, last_run_at = ?,
       last_status = 'running', last_result = NULL, last_duration_ms = NULL
     WHERE id = ? AND (last_run_at IS NULL OR last_run_at < ?)
       AND (claimed_until IS NULL OR claimed_until < ?)`,
    [claim, storedTime(now + leaseMs), storedTime(now), id, storedTime(dueAt), storedTime(now)],
  );
  const rows = await query('SELECT 1 FROM schedules WHERE id = ? AND claim = ?', [id, claim]);
  return rows.length > 0 ? claim : undefined;
}

export async function recordRun(
  query: Query,
  id: number,
  claim: string,
  { status, result, durationMs }: RunResult,
): Promise<void> {
  await query(
    `UPDATE schedules SET claim = NULL, claimed_until = NULL,
       last_status = ?, last_result = ?, last_duration_ms = ?
     WHERE id = ? AND claim = ?`,
    [status, fitText(result, LONGEST_RESULT), fitDuration(durationMs), id, claim],
  );
}
