import http from 'node:http';
import https from 'node:https';
import { urlToHttpOptions } from 'node:url';
import { SWITCH_PATIENCE_MS } from '../base-leg.js';

// Asterisk allows 100 sessions by default, and closes an idle one after 15 seconds.
const POOL = { keepAlive: true, maxSockets: 32, timeout: 10_000 };

/** Has no status when Asterisk could not be reached or did not reply. */
export class AriError extends Error {
  constructor(
    message: string,
    readonly status?: number,
  ) {
    super(message);
  }
}

export interface HttpRequest {
  method: string;
  /** With its query. */
  path: string;
  body?: string;
}

/** Keep-alive requests to one Asterisk. Every request settles, and errors carry their status. */
export class AriHttp {
  private readonly transport: typeof http | typeof https;
  private readonly agent: http.Agent;
  private readonly address: http.RequestOptions;
  private readonly fixedHeaders: string[];

  /** `url` carries the user and password. */
  constructor(url: URL) {
    const { hostname, port, auth } = urlToHttpOptions(url);
    this.transport = url.protocol === 'https:' ? https : http;
    this.agent = new this.transport.Agent(POOL);
    this.address = { host: hostname, port, agent: this.agent };
    this.fixedHeaders = Object.entries({
      Host: url.host,
      Authorization: `Basic ${Buffer.from(auth ?? '').toString('base64')}`,
      'Content-Type': 'application/json',
    }).flat();
  }

  send(request: HttpRequest, mayRetry = true): Promise<Buffer> {
    const { method, path, body = '' } = request;
    const headers = [...this.fixedHeaders, 'Content-Length', String(Buffer.byteLength(body))];
    return new Promise((resolve, reject) => {
      const outgoing = this.transport.request({ ...this.address, method, path, headers });
      const deadline = setTimeout(() => {
        reject(new AriError(`no reply within ${SWITCH_PATIENCE_MS} ms`));
        mayRetry = false;
        outgoing.destroy();
      }, SWITCH_PATIENCE_MS);
      outgoing.on('close', () => clearTimeout(deadline));
      outgoing.on('response', (response) => {
        mayRetry = false;
        readReply(response).then(resolve, reject);
      });
      outgoing.on('error', (error: NodeJS.ErrnoException) => {
        // Asterisk closed an idle connection just as we reused it.
        const stale = outgoing.reusedSocket && error.code === 'ECONNRESET';
        if (stale && mayRetry) resolve(this.send(request, false));
        else reject(new AriError(error.message || (error.code ?? 'connection failed')));
      });
      outgoing.end(body);
    });
  }

  close(): void {
    this.agent.destroy();
  }
}

function readReply(response: http.IncomingMessage): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    response.on('data', (chunk: Buffer) => chunks.push(chunk));
    response.on('error', (error) => reject(new AriError(error.message)));
    response.on('end', () => {
      const status = response.statusCode ?? 0;
      const body = Buffer.concat(chunks);
      if (status >= 200 && status < 300) resolve(body);
      else reject(new AriError(`${status} ${reasonIn(body) ?? response.statusMessage}`, status));
    });
  });
}

function reasonIn(body: Buffer): string | undefined {
  return /"(?:message|error)"\s*:\s*"([^"]*)"/.exec(body.toString())?.[1];
}
