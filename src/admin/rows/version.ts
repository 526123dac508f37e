import { createHash } from 'node:crypto';
import { z } from 'zod';
import { HttpError } from '../http/errors.js';

/** What a save sends back of the row that it began from. */
export const expectedVersion = z
  .string()
  .nullable()
  .optional()
  .describe('The version as read, or null for a new row. Left out, the save overwrites.');

/** A hash of the row's content, so that an edit by SQL changes it too. */
export function versionOf(row: unknown): string {
  return createHash('sha256').update(JSON.stringify(row)).digest('base64url').slice(0, 22);
}

/**
 * Throws a 409 unless the row is as the client last saw it. Read `current` in the transaction
 * that writes, with `forUpdate`; it is undefined when there is no such row.
 */
export function refuseStale(
  what: string,
  current: unknown,
  expected: string | null | undefined,
): void {
  const version = current === undefined ? null : versionOf(current);
  if (expected === undefined || expected === version) return;
  if (expected === null) {
    throw new HttpError(409, `The ${what} already exists.`, { code: 'exists', version });
  }
  const fate = version === null ? 'deleted' : 'changed';
  const message = `The ${what} has been ${fate} since you opened it.`;
  throw new HttpError(409, message, { code: 'stale', version });
}
