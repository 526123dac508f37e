import { noSuchExtension } from '../../call/route.js';
import { TRANSFER_RULE, transferRefusal } from '../../call/transfer-rule.js';
import { UserError } from '../../common/errors.js';
import { isTenantName } from '../../common/tenant.js';
import { nameOf, phoneNumberOf, tenantOf, textOf, type RawRow } from '../../store/cells.js';
import type { Definitions } from '../../store/definitions.js';
import { isDialable } from '../../switches/dial-string.js';
import type { RingRequest } from '../../switches/leg.js';

export const LONGEST_RING_MS = 600_000;
/** The most that the column holds on MySQL: about 24 days. */
export const LONGEST_RETRY_MS = 2 ** 31 - 1;
export const SWITCH_KINDS = ['asterisk', 'freeswitch', 'simulator'];

/** One controller's limits, and the values for what a row leaves empty. */
export interface OutboundRules {
  callsPerSecond: number;
  callsAtOnce: number;
  maxAttempts: number;
  ringMs: number;
  retryMs: number;
  callerId: string;
}

export interface Retries {
  /** How many have been made. */
  attempts: number;
  maxAttempts: number;
  retryMs: number;
}

/** A row that has been found sound. */
export interface Plan extends Retries {
  id: number;
  request: RingRequest;
  extension: string;
  parameter: string;
  /** A kind of switch or its address; empty for any. */
  switch: string;
}

/** Throws a `UserError` that says what is wrong with the row. */
export function planCall(row: RawRow, definitions: Definitions, rules: OutboundRules): Plan {
  const tenant = tenantOf(row.tenant);
  if (!isTenantName(tenant)) throw new UserError(`"${tenant}" cannot be a tenant's name`);

  const wanted = phoneNumberOf(row.extension);
  const extension = definitions.extension(tenant, wanted);
  if (!extension) throw new UserError(noSuchExtension(tenant, wanted));

  const number = phoneNumberOf(row.number);
  const refusal = transferRefusal(number, definitions.property(tenant, TRANSFER_RULE));
  if (refusal) throw new UserError(refusal.replace(/^the transfer/, 'the call'));

  const callerNumber = phoneNumberOf(row.caller_id) || rules.callerId;
  if (!isDialable(callerNumber)) {
    throw new UserError('caller_id may have only letters, digits and + * # . _ -');
  }
  refuseUnreadTime(row.not_before);
  const timeoutMs = wholeNumber(row, 'ring_timeout', 1, LONGEST_RING_MS) ?? rules.ringMs;
  return {
    id: Number(row.id),
    request: { number, callerNumber, tenant: extension.tenant, timeoutMs },
    extension: extension.number,
    parameter: textOf(row.parameter),
    switch: switchOf(row),
    ...retriesOf(row, rules),
  };
}

export function retriesOf(row: RawRow, rules: OutboundRules): Retries {
  return {
    attempts: Number(row.attempts) || 0,
    maxAttempts: wholeNumber(row, 'max_attempts', 1, 1000) ?? rules.maxAttempts,
    retryMs: wholeNumber(row, 'retry_delay', 0, LONGEST_RETRY_MS) ?? rules.retryMs,
  };
}

function wholeNumber(row: RawRow, column: string, least: number, most: number): number | undefined {
  const text = nameOf(row[column]);
  if (text === '') return undefined;
  const value = Number(text);
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw new UserError(
    `${column} is "${text}", and must be a whole number from ${least} to ${most}`,
  );
}

function switchOf(row: RawRow): string {
  const name = nameOf(row.switch).toLowerCase();
  if (name === '' || SWITCH_KINDS.includes(name) || /.:\d+$/.test(name)) return name;
  throw new UserError(`switch is "${name}", and must be freeswitch, asterisk, host:port or empty`);
}

/** MySQL stores only times. On SQLite a trigger has rewritten all that it could read. */
function refuseUnreadTime(cell: unknown): void {
  if (cell === null || cell instanceof Date) return;
  const text = textOf(cell);
  const isPlain = /^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d\.\d{3}$/.test(text);
  if (isPlain && !Number.isNaN(Date.parse(`${text}Z`))) return;
  throw new UserError(`not_before is "${text}", and must be a time such as 2026-12-31 09:00:00`);
}
