import { messageOf, UserError } from '../../common/errors.js';
import { oneLine } from '../../common/text.js';

export type HttpErrorKind = 'timeout' | 'connect' | 'other';

/** A failed exchange. It names only the host, because the rest of a URL may hold secrets. */
export class HttpError extends UserError {
  constructor(
    url: URL,
    problem: string,
    readonly kind: HttpErrorKind = 'other',
    /** Whether the same request may succeed a moment later. */
    readonly transient: boolean = kind !== 'other',
  ) {
    super(`The request to ${url.host} failed: ${oneLine(problem)}`);
  }
}

const CONNECT_PROBLEMS: Record<string, string> = {
  ECONNREFUSED: 'the connection was refused',
  ENOTFOUND: 'the host name is unknown',
  EAI_AGAIN: 'the host name could not be looked up',
  EHOSTUNREACH: 'the host cannot be reached',
  ENETUNREACH: 'the network cannot be reached',
  EADDRNOTAVAIL: 'the address is not available',
  ETIMEDOUT: 'the host does not respond',
};

export function isBrokenConnection(error: unknown): boolean {
  const { code } = error as NodeJS.ErrnoException;
  return code === 'ECONNRESET' || code === 'EPIPE';
}

/** Puts an error of Node's sockets, TLS or zlib into words. */
export function explain(error: unknown, url: URL): HttpError {
  if (error instanceof HttpError) return error;
  if (isBrokenConnection(error)) {
    return new HttpError(url, 'the connection closed before the reply was complete', 'other', true);
  }
  const { code = '' } = error as NodeJS.ErrnoException;
  const problem = CONNECT_PROBLEMS[code];
  if (problem) return new HttpError(url, problem, 'connect');
  if (code === 'EPROTO') return new HttpError(url, 'no TLS connection could be agreed on');
  if (code.startsWith('Z_')) return new HttpError(url, 'the reply could not be decompressed');
  return new HttpError(url, messageOf(error));
}
