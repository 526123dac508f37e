import { STATUS_CODES } from 'node:http';
import type { Dispatcher } from 'undici';
// Not the package's index, which would also replace the dispatcher of Node's own fetch.
import Pool from 'undici/lib/dispatcher/pool.js';
import { realClock } from '../../common/clock.js';
import { SWITCH_PATIENCE_MS } from '../base-leg.js';

// Asterisk allows 100 sessions by default, and closes an idle one after 15 seconds.
const POOL = {
  connections: 32,
  keepAliveTimeout: 10_000,
  connectTimeout: SWITCH_PATIENCE_MS,
  // Each request has one deadline of its own, which includes its wait for a connection.
  headersTimeout: 0,
  bodyTimeout: 0,
};
const CLOSED_BY_PEER = ['ECONNRESET', 'EPIPE', 'UND_ERR_SOCKET'];

/** Has no status when Asterisk could not be reached or did not reply. */
export class AriError extends Error {
  constructor(
    message: string,
    readonly status?: number,
  ) {
    super(message);
  }
}

/** The HTTP status with which Asterisk refused a request; undefined if it did not reply. */
export function statusOf(error: unknown): number | undefined {
  return error instanceof AriError ? error.status : undefined;
}

export interface HttpRequest {
  method: string;
  /** With its query. */
  path: string;
  body?: string;
}

/** Keep-alive requests to one Asterisk. Every request settles, and errors carry their status. */
export class AriHttp {
  private readonly pool: Dispatcher;
  private readonly headers: string[];

  /** `url` carries the user and password. */
  constructor({ origin, username, password }: URL) {
    this.pool = new Pool(origin, POOL);
    const login = Buffer.from(`${decodeURIComponent(username)}:${decodeURIComponent(password)}`);
    this.headers = Object.entries({
      Authorization: `Basic ${login.toString('base64')}`,
      'Content-Type': 'application/json',
    }).flat();
  }

  send({ method, path, body }: HttpRequest): Promise<Buffer> {
    return new Promise((resolve, reject) => {
      const request = { method, path, body, headers: this.headers };
      new Exchange((handler) => this.pool.dispatch(request, handler), resolve, reject).begin();
    });
  }

  close(): void {
    void this.pool.destroy();
  }
}

/** One request and its reply, in the callbacks of undici's lowest and cheapest interface. */
class Exchange implements Dispatcher.DispatchHandler {
  private readonly cancelDeadline = realClock.deadline(SWITCH_PATIENCE_MS, () => this.giveUp());
  private readonly chunks: Buffer[] = [];
  private status = 0;
  private mayRetry = true;
  private overdue?: AriError;
  private abort?: (error: Error) => void;

  constructor(
    private readonly dispatch: (handler: Exchange) => void,
    private readonly resolve: (body: Buffer) => void,
    private readonly reject: (error: AriError) => void,
  ) {}

  begin(): void {
    this.dispatch(this);
  }

  onConnect(abort: (error: Error) => void): void {
    this.abort = abort;
    if (this.overdue) abort(this.overdue);
  }

  onHeaders(status: number): boolean {
    this.status = status;
    this.mayRetry = false;
    return true;
  }

  onData(chunk: Buffer): boolean {
    this.chunks.push(chunk);
    return true;
  }

  onComplete(): void {
    this.cancelDeadline();
    const { status } = this;
    const body = Buffer.concat(this.chunks);
    if (status >= 200 && status < 300) this.resolve(body);
    else this.reject(new AriError(`${status} ${reasonIn(body) ?? STATUS_CODES[status]}`, status));
  }

  onError(error: NodeJS.ErrnoException): void {
    // Most likely Asterisk closed an idle connection as we reused it. If it did act, ivrd's own ids
    // prevent a second channel or recording, and a prompt heard twice is better than a lost call.
    if (this.mayRetry && CLOSED_BY_PEER.includes(error.code ?? '')) {
      this.mayRetry = false;
      setImmediate(() => this.begin());
      return;
    }
    this.cancelDeadline();
    this.reject(new AriError(error.message || (error.code ?? 'connection failed')));
  }

  private giveUp(): void {
    this.mayRetry = false;
    this.overdue = new AriError(`no reply within ${SWITCH_PATIENCE_MS} ms`);
    this.reject(this.overdue);
    this.abort?.(this.overdue);
  }
}

function reasonIn(body: Buffer): string | undefined {
  return /"(?:message|error)"\s*:\s*"([^"]*)"/.exec(body.toString())?.[1];
}
