import http, { type IncomingMessage } from 'node:http';
import https from 'node:https';
import { realClock } from '../../common/clock.js';
import { describeLimit, type Limits } from '../../common/limits.js';
import { onAbort, withStop } from '../../common/signals.js';
import { explain, HttpError, isBrokenConnection } from './errors.js';
import { prepare, redirected, type HttpRequest, type Outgoing } from './outgoing.js';
import { readBody } from './read-body.js';

export { HttpError, type HttpErrorKind } from './errors.js';
export type { Header, HttpRequest } from './outgoing.js';

export interface HttpReply {
  status: number;
  /** After redirects, and without a user or password. */
  url: string;
  /** Names are in lower case. */
  headers: Record<string, string[]>;
  body: string;
}

const MOST_REDIRECTS = 10;
const REDIRECTS = new Set([301, 302, 303, 307, 308]);
const SAFE_TO_REPEAT = new Set(['GET', 'HEAD', 'OPTIONS', 'PUT', 'DELETE']);
// Many servers close an idle connection after five seconds; letting go first avoids the race.
const KEEP_ALIVE = { keepAlive: true, timeout: 4000 };

function wireHeaders({ headers, body }: Outgoing): Record<string, string | string[]> {
  const merged = new Map<string, [string, string | string[]]>();
  for (const [name, text] of headers) {
    // Node writes one byte a character, so this sends UTF-8.
    const value = Buffer.from(text).toString('latin1');
    const earlier = merged.get(name.toLowerCase())?.[1];
    merged.set(name.toLowerCase(), [name, earlier === undefined ? value : [earlier, value].flat()]);
  }
  if (body) merged.set('content-length', ['Content-Length', String(body.length)]);
  return Object.fromEntries(merged.values());
}

/** Bounded HTTP requests over connections that all calls share. */
export class HttpClient {
  private readonly plainAgent = new http.Agent(KEEP_ALIVE);
  private readonly secureAgent = new https.Agent(KEEP_ALIVE);
  private closed = false;

  constructor(readonly limits: Limits) {}

  /**
   * Resolves with a reply of any status. Throws a UserError for a request that cannot be sent, and
   * an HttpError for one that fails or that `stop` ends.
   */
  async send(request: HttpRequest, stop: AbortSignal): Promise<HttpReply> {
    let outgoing = prepare(request);
    return withStop([stop], async (signal, giveUp) => {
      const cancelDeadline = realClock.deadline(request.timeoutMs ?? this.limits.requestMs, giveUp);
      try {
        for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
          const reply = await this.exchange(outgoing, signal);
          const location = REDIRECTS.has(reply.status) ? reply.headers.location?.[0] : undefined;
          if (!location || request.followRedirects === false) return reply;
          outgoing = redirected(outgoing, reply.status, location);
        }
        throw new HttpError(outgoing.url, `it redirects more than ${MOST_REDIRECTS} times`);
      } catch (error) {
        if (stop.aborted || this.closed) throw new HttpError(outgoing.url, 'it was stopped');
        throw signal.aborted
          ? this.timedOut(outgoing.url, request.timeoutMs)
          : explain(error, outgoing.url);
      } finally {
        cancelDeadline();
      }
    });
  }

  /** The error for a deadline that passed: `timeoutMs`, or else the limit. */
  timedOut(url: URL, timeoutMs?: number): HttpError {
    const allowed =
      timeoutMs === undefined
        ? describeLimit(this.limits, 'requestMs')
        : `the timeout is ${timeoutMs} ms`;
    return new HttpError(url, `it timed out; ${allowed}`, 'timeout');
  }

  /** Ends the requests under way, and refuses new ones. */
  close(): void {
    this.closed = true;
    this.plainAgent.destroy();
    this.secureAgent.destroy();
  }

  private async exchange(outgoing: Outgoing, signal: AbortSignal): Promise<HttpReply> {
    const reply = await this.open(outgoing, signal);
    return {
      status: reply.statusCode ?? 0,
      url: outgoing.url.href,
      headers: { ...reply.headersDistinct } as HttpReply['headers'],
      body: await readBody(reply, outgoing.url, this.limits),
    };
  }

  private open(outgoing: Outgoing, signal: AbortSignal): Promise<IncomingMessage> {
    const { url, method, body } = outgoing;
    return new Promise((resolve, reject) => {
      if (signal.aborted || this.closed) throw new Error('stopped');
      const headers = wireHeaders(outgoing);
      const request =
        url.protocol === 'https:'
          ? https.request(url, { method, headers, agent: this.secureAgent })
          : http.request(url, { method, headers, agent: this.plainAgent });

      let answered = false;
      const unsubscribe = onAbort(signal, () => request.destroy(new Error('stopped')));
      request.on('response', (reply) => {
        answered = true;
        resolve(reply);
      });
      request.on('error', (error) => {
        const wasStale = !answered && request.reusedSocket && isBrokenConnection(error);
        if (wasStale && SAFE_TO_REPEAT.has(method)) resolve(this.open(outgoing, signal));
        else reject(error);
      });
      request.on('close', () => {
        unsubscribe();
        // A reply that switches protocols ends the request with no other event.
        reject(new Error('the server sent no ordinary reply'));
      });
      request.end(body);
    });
  }
}
