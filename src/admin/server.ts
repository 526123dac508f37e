import type { AddressInfo } from 'node:net';
import fastifyCookie from '@fastify/cookie';
import fastify, { type FastifyInstance, type FastifyReply, type FastifyRequest } from 'fastify';
import { messageOf, UserError } from '../common/errors.js';
import { offerSetup } from './access/credentials.js';
import { Guard } from './access/guard.js';
import { loginRoutes } from './access/login-routes.js';
import type { AdminContext } from './context.js';
import { Router } from './http/api.js';
import { sendPage, serveAssets } from './http/app-files.js';
import { describeFailure, notFound } from './http/errors.js';
import { SECURITY_HEADERS } from './http/headers.js';
import { describeApi } from './http/openapi.js';
import type { Route } from './http/route.js';
import { AREAS } from './routes.js';

export interface ServerOptions {
  listen: { host: string; port: number };
  proxies: string[];
  appDir: string;
  loginMs: number;
}

/** Returns what to send, and may set the status and type on `reply`. */
export type Endpoint = (request: FastifyRequest, reply: FastifyReply) => unknown;

export interface WebServer {
  /** Such as `http://127.0.0.1:8080`. */
  url: string;
  routes: readonly Route[];
  /** Adds a GET that needs no login, at any time. A path that ends in `/` takes all below it. */
  addEndpoint(path: string, endpoint: Endpoint): void;
  /** A link that makes the first account; undefined once there is one. */
  setupLink(): Promise<string | undefined>;
  close(): Promise<void>;
}

/** A name of 255 characters, percent-encoded. */
const LONGEST_PARAMETER = 255 * 12;
const REQUEST_TIMEOUT_MS = 10 * 60 * 1000;
const PROBES = ['/readyz', '/metrics'];

export async function startServer(
  context: AdminContext,
  options: ServerOptions,
): Promise<WebServer> {
  const server = fastify({
    trustProxy: options.proxies.length > 0 && options.proxies,
    forceCloseConnections: true,
    requestTimeout: REQUEST_TIMEOUT_MS,
    routerOptions: { maxParamLength: LONGEST_PARAMETER },
  });
  server.addHook('onRequest', (_request, reply, done) => {
    reply.headers(SECURITY_HEADERS);
    done();
  });
  server.setErrorHandler((error, _request, reply) => {
    const { status, body } = describeFailure(error, context.log);
    return reply.code(status).type('application/json').send(body);
  });
  await server.register(fastifyCookie);
  await serveAssets(server, options.appDir);

  const routes = addApi(server, context, options.loginMs);
  const endpoints = new Map<string, Endpoint>([['/healthz', () => ({ status: 'ok' })]]);
  addFallback(server, endpoints, options.appDir);

  const url = await listen(server, options.listen);
  return {
    url,
    routes,
    async setupLink() {
      const secret = await context.connection.use(offerSetup);
      return secret && `${url}/setup#${secret}`;
    },
    addEndpoint: (path, endpoint) => endpoints.set(path, endpoint),
    close: () => server.close(),
  };
}

function addApi(server: FastifyInstance, context: AdminContext, loginMs: number): Route[] {
  const router = new Router(server, new Guard(context.connection, loginMs));
  loginRoutes(router.area('Login'), context, loginMs);
  for (const [area, addRoutes] of Object.entries(AREAS)) addRoutes(router.area(area), context);

  let description: object | undefined;
  router.area('API').get('/openapi.json', { summary: 'Describe the API', role: 'anyone' }, () => {
    return (description ??= describeApi(router.routes));
  });
  return router.routes;
}

/** Fastify takes no routes once it listens, so late endpoints are looked up here. */
function addFallback(
  server: FastifyInstance,
  endpoints: Map<string, Endpoint>,
  appDir: string,
): void {
  server.setNotFoundHandler(async (request, reply) => {
    const [path = ''] = request.url.split('?');
    const top = path.slice(0, path.indexOf('/', 1) + 1);
    if (request.method === 'GET' || request.method === 'HEAD') {
      const endpoint = endpoints.get(path) ?? endpoints.get(top);
      if (endpoint) return endpoint(request, reply.code(200));
      const isPage = top !== '/api/' && top !== '/assets/' && !PROBES.includes(path);
      if (isPage) return sendPage(reply.code(200), appDir);
    }
    throw notFound(`route ${request.method} ${path}`);
  });
}

async function listen(server: FastifyInstance, address: ServerOptions['listen']): Promise<string> {
  try {
    await server.listen({ ...address });
  } catch (error) {
    await server.close();
    const place = `${address.host}:${address.port} (IVRD_HTTP_LISTEN)`;
    throw new UserError(`Cannot serve the web app on ${place}: ${messageOf(error)}`);
  }
  const { port } = server.server.address() as AddressInfo;
  const host = ['0.0.0.0', '::'].includes(address.host) ? 'localhost' : address.host;
  return `http://${host.includes(':') ? `[${host}]` : host}:${port}`;
}
