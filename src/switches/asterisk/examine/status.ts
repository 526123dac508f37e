import { AriError } from '../http.js';

/** The HTTP status with which Asterisk refused a request; undefined if it did not reply. */
export function statusOf(error: unknown): number | undefined {
  return error instanceof AriError ? error.status : undefined;
}
