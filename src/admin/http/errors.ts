import type { FastifyError } from 'fastify';
import { UserError } from '../../common/errors.js';
import type { Log } from '../../common/log.js';
import { causeOf, isBadRow } from '../../store/database/failures.js';

/** A refusal with a status of its own. A plain `UserError` is a 400. */
export class HttpError extends UserError {
  constructor(
    readonly status: number,
    message: string,
    /** Sent beside the message, such as `{ code: 'stale' }` or `{ problems }`. */
    readonly details: object = {},
  ) {
    super(message);
  }
}

/** `what` is such as `note "menu"`. */
export function notFound(what: string): HttpError {
  return new HttpError(404, `There is no ${what}.`);
}

export interface Failure {
  status: number;
  body: { message: string };
}

export function describeFailure(error: unknown, log: Log): Failure {
  const failure = (status: number, message: string, details = {}): Failure => ({
    status,
    body: { ...details, message },
  });
  if (error instanceof HttpError) return failure(error.status, error.message, error.details);
  if (error instanceof UserError) return failure(400, error.message);
  if (isBadRow(error)) return failure(400, `The database refused this: ${causeOf(error)}`);

  // Fastify's own refusals, such as of malformed JSON.
  const { statusCode = 500, message, stack } = error as FastifyError;
  if (statusCode < 500) return failure(statusCode, message);

  log.error(`a web request failed: ${stack ?? String(error)}`);
  return failure(500, "ivrd could not do this. The cause is in ivrd's log.");
}
