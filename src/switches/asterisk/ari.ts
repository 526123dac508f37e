// The only file that loads ari-client, whose faults it contains. It reaches into the library, so
// the version is pinned.
import type { EventEmitter } from 'node:events';
import { createRequire } from 'node:module';
import { messageOf } from '../../common/errors.js';
import { SWITCH_PATIENCE_MS } from '../base-leg.js';
import type { AriEvent } from './events.js';
import { AriError, AriHttp } from './http.js';
import { Operation, type AriParameters, type OperationDescription } from './operation.js';

type Resource = 'applications' | 'asterisk' | 'bridges' | 'channels' | 'playbacks' | 'recordings';

type Operations = Partial<Record<string, Map<string, Operation>>>;

interface WebSocket extends EventEmitter {
  ping(): void;
  terminate(): void;
}

interface Client {
  _swagger: { apis: Record<string, { operations: Record<string, OperationDescription> }> };
  _ws: WebSocket;
  start(application: string): PromiseLike<void>;
}

interface SwaggerRequest {
  url: string;
  method: string;
  body?: string;
  on: { response(response: { data: Buffer; obj?: object }): void; error(error: unknown): void };
}

const PING_INTERVAL_MS = 5000;

/** By host, since ari-client keeps one password for the whole process. */
const transports = new Map<string, AriHttp>();

/** Replaces swagger-client's transport, which never finishes loading the API if Asterisk goes. */
function execute({ url, method, body, on }: SwaggerRequest): void {
  const { host, pathname, search } = new URL(url);
  const reply =
    transports.get(host)?.send({ method: method.toUpperCase(), path: pathname + search, body }) ??
    Promise.reject(new AriError('the connection has been closed'));
  reply
    .then((data) => on.response({ data, obj: currentListing(pathname, data) }))
    .catch((error) => on.error(error))
    // While it loads the API, swagger-client reports an error and then throws it as well.
    .catch(() => undefined);
}

/** swagger-client reads both versions alike, but prints a warning for Asterisk's 1.1. */
function currentListing(path: string, data: Buffer): object | undefined {
  if (!path.endsWith('/resources.json')) return undefined;
  return { ...(JSON.parse(data.toString()) as object), swaggerVersion: '1.2' };
}

/** Loaded on first use: a FreeSWITCH site does not need its sixty packages in memory. */
function loadLibrary(): {
  connect(url: string, user: string, secret: string): PromiseLike<Client>;
} {
  const require = createRequire(createRequire(import.meta.url).resolve('ari-client'));
  const swagger = require('swagger-client') as { SwaggerHttp: { prototype: object } };
  Object.assign(swagger.SwaggerHttp.prototype, { execute });
  return require('./client.js') as ReturnType<typeof loadLibrary>;
}

export interface EventStream {
  /** Resolves to the reason. */
  closed: Promise<string>;
  close(reason: string): void;
}

/** One Asterisk's REST interface and event stream. */
export class Ari {
  private readonly http: AriHttp;
  private operations: Operations = {};

  constructor(private readonly url: URL) {
    this.http = new AriHttp(url);
    transports.set(url.host, this.http);
  }

  /** Resolves to the reply. Rejects with an `AriError`. */
  async request<T = unknown>(
    resource: Resource,
    name: string,
    parameters: AriParameters = {},
  ): Promise<T> {
    const reply = await this.send(resource, name, parameters);
    if (this.operations[resource]?.get(name)?.isBinary) return reply as T;
    return (reply.length > 0 ? JSON.parse(reply.toString()) : undefined) as T;
  }

  /** Like `request`, for a reply that need not be parsed. */
  send(resource: Resource, name: string, parameters: AriParameters): Promise<Buffer> {
    const operation = this.operations[resource]?.get(name);
    if (operation) return this.http.send(operation.requestFor(parameters));
    return Promise.reject(new AriError(`this Asterisk has no ${resource}.${name}`, 501));
  }

  /** Resolves once events flow. It does not reconnect: ari-client would, but only for 43 seconds. */
  async connect(application: string, onEvent: (event: AriEvent) => void): Promise<EventStream> {
    // ari-client turns a wrong password or a booting Asterisk into an error that names neither.
    await this.http.send({ method: 'GET', path: '/ari/api-docs/resources.json' });
    const { origin, username, password } = this.url;
    const loading = loadLibrary().connect(
      origin,
      decodeURIComponent(username),
      decodeURIComponent(password),
    );
    const client = await withinPatience(loading);
    this.operations = operationsOf(client);

    const opened = client.start(encodeURIComponent(application));
    const stream = takeOver(client._ws, onEvent);
    const refused = stream.closed.then((reason) => Promise.reject(new AriError(reason)));
    await Promise.race([opened, refused]);
    return stream;
  }

  close(): void {
    transports.delete(this.url.host);
    this.http.close();
  }
}

/** Not ari-client's own methods, which bind every operation to each object in a reply. */
function operationsOf(client: Client): Operations {
  const all: Operations = {};
  for (const [resource, { operations }] of Object.entries(client._swagger.apis)) {
    const described = Object.entries(operations);
    all[resource] = new Map(described.map(([name, entry]) => [name, new Operation(entry)]));
  }
  return all;
}

function withinPatience<T>(work: PromiseLike<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new AriError('no reply')), SWITCH_PATIENCE_MS).unref();
    Promise.resolve(work)
      .then(resolve, reject)
      .finally(() => clearTimeout(timer));
  });
}

/** Removes ari-client's reconnection and its costly wrapping of events, and adds pings. */
function takeOver(socket: WebSocket, onEvent: (event: AriEvent) => void): EventStream {
  for (const name of ['message', 'error', 'close']) socket.removeAllListeners(name);

  let reason: string | undefined;
  const close = (why: string): void => {
    reason ??= why;
    socket.terminate();
  };
  socket.on('error', (error) => (reason ??= messageOf(error)));
  socket.on('message', (message: string) => {
    try {
      onEvent(JSON.parse(message) as AriEvent);
    } catch {
      // Not JSON, or not an event: no call waits for it.
    }
  });

  let open = false;
  let unansweredMs = 0;
  socket.on('open', () => (open = true));
  socket.on('pong', () => (unansweredMs = 0));
  const pings = setInterval(() => {
    if (unansweredMs >= SWITCH_PATIENCE_MS) close('it stopped answering');
    else if (open) socket.ping();
    unansweredMs += PING_INTERVAL_MS;
  }, PING_INTERVAL_MS);

  const closed = new Promise<string>((resolve) => {
    socket.on('close', () => {
      clearInterval(pings);
      resolve(reason ?? 'it closed the connection');
    });
  });
  return { closed, close };
}
