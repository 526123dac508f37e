import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { z } from 'zod';
import type { Guard, Visitor } from '../access/guard.js';
import { HttpError } from './errors.js';
import type { ApiRequest, Declaration, Handler, Method, Route } from './route.js';

type AddRoute = <const Declared extends Declaration>(
  path: string,
  declaration: Declared,
  handler: Handler<Declared>,
) => void;

/** Paths are given without `/api`, such as `/notes/:name`. */
export type Api = Record<Lowercase<Method>, AddRoute>;

const MIB = 1024 * 1024;

/** The only way to add a route under `/api`, so that none goes unguarded or undescribed. */
export class Router {
  readonly routes: Route[] = [];
  private readonly visitors = new WeakMap<FastifyRequest, Visitor>();

  constructor(
    private readonly server: FastifyInstance,
    private readonly guard: Guard,
  ) {
    server.removeContentTypeParser('text/plain');
    server.addContentTypeParser(
      'application/octet-stream',
      { parseAs: 'buffer' },
      (_request, body, done) => done(null, body),
    );
  }

  area(area: string): Api {
    const adder = (method: Method): AddRoute => {
      return (path, declaration, handler) => {
        const role = declaration.role ?? (method === 'GET' ? 'viewer' : 'administrator');
        const route = { ...declaration, method, path: `/api${path}`, area, role };
        this.add(route, handler);
      };
    };
    return {
      get: adder('GET'),
      post: adder('POST'),
      put: adder('PUT'),
      patch: adder('PATCH'),
      delete: adder('DELETE'),
    };
  }

  private add(route: Route, handler: Handler<Declaration>): void {
    this.routes.push(route);
    this.server.route({
      method: route.method,
      url: route.path,
      bodyLimit: route.maxBytes ?? MIB,
      // Before the body is read, so that a stranger cannot make ivrd hold an upload.
      onRequest: async (request) => {
        this.visitors.set(request, await this.guard.admit(request, route.role));
      },
      onError: (_request, _reply, error, done) => {
        if (error.code === 'FST_ERR_CTP_BODY_TOO_LARGE') {
          error.message = `This is too large: the limit is ${route.maxBytes ?? MIB} bytes.`;
        }
        done();
      },
      handler: async (request, reply) => {
        const parsed = {
          params: parse(route.params, request.params),
          query: parse(route.query, request.query),
          body: route.upload ? uploadOf(request) : parse(route.body, request.body),
        };
        const visitor = this.visitors.get(request);
        const result = await handler({ ...parsed, ...visitor, request, reply } as ApiRequest);
        if (reply.sent || result === reply) return reply;
        if (result === undefined) return reply.code(204).send();
        if (route.produces && !reply.hasHeader('content-type')) reply.type(route.produces);
        return reply.send(result);
      },
    });
  }
}

function parse(schema: z.ZodType | undefined, input: unknown): unknown {
  const result = schema?.safeParse(input);
  if (!result?.error) return result?.data;
  const mistakes = result.error.issues.map(({ path, message }) => {
    return [path.join('.') || 'request', message] as const;
  });
  const message = mistakes.map(([field, mistake]) => `${field}: ${mistake}`).join('; ');
  throw new HttpError(400, message, { fields: Object.fromEntries(mistakes) });
}

function uploadOf({ body }: FastifyRequest): Buffer {
  if (Buffer.isBuffer(body)) return body;
  throw new HttpError(415, 'Send the file as the body, of type application/octet-stream.');
}
