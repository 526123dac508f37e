import type { FastifyReply, FastifyRequest } from 'fastify';
import type { z } from 'zod';
import type { Account, Role } from '../access/accounts.js';

export type Method = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';

/** One declaration validates a route's requests, guards it and describes it. */
export interface Declaration {
  summary: string;
  description?: string;
  /** By default viewers may GET, and only administrators use the other methods. */
  role?: Role | 'anyone';
  params?: z.ZodObject;
  /** Its values arrive as strings, so use `z.coerce`. The helper adds `tenant`. */
  query?: z.ZodObject;
  body?: z.ZodType;
  /** In place of `body`: the request is a file, and the handler's `body` a Buffer. */
  upload?: true;
  /** 1 MiB by default. */
  maxBytes?: number;
  /** For the description only. */
  response?: z.ZodType;
  /** The media type of a response that is not JSON. */
  produces?: string;
}

type Parsed<Schema> = Schema extends z.ZodType ? z.output<Schema> : undefined;

export interface ApiRequest<Declared extends Declaration = Declaration> {
  params: Parsed<Declared['params']>;
  query: Parsed<Declared['query']>;
  body: Declared['upload'] extends true ? Buffer : Parsed<Declared['body']>;
  /** The one tenant that this request may touch. */
  tenant: string;
  account: Declared['role'] extends 'anyone' ? Account | undefined : Account;
  request: FastifyRequest;
  reply: FastifyReply;
}

/** What it returns is sent: JSON, a Buffer or a stream. Nothing gives 204. */
export type Handler<Declared extends Declaration> = (request: ApiRequest<Declared>) => unknown;

export interface Route extends Declaration {
  method: Method;
  /** With `/api` in front. */
  path: string;
  area: string;
  role: Role | 'anyone';
}
