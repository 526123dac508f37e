import { renewLogin } from '../shell/login-state.js';
import { currentTenant } from '../shell/tenant.js';

/** Empty values are left out. */
export type Query = Record<string, string | number | boolean | null | undefined>;

export interface Refusal {
  message: string;
  /** `stale` or `exists`, with the row's present `version`. */
  code?: string;
  version?: string | null;
  fields?: Record<string, string>;
  [detail: string]: unknown;
}

/** The status is 0 when ivrd could not be reached. */
export class ApiError extends Error {
  constructor(
    readonly status: number,
    readonly body: Refusal,
  ) {
    super(body.message);
  }
}

/** A template tag that escapes names: path`/notes/${name}`. */
export function path(parts: TemplateStringsArray, ...names: (string | number)[]): string {
  return String.raw(parts, ...names.map(encodeURIComponent));
}

/** `route` is given without `/api`. */
export function apiUrl(route: string, query: Query = {}): string {
  const url = new URL(`/api${route}`, location.origin);
  for (const [name, value] of Object.entries<Query[string]>({
    ...query,
    tenant: currentTenant(),
  })) {
    if ((value ?? '') !== '') url.searchParams.set(name, String(value));
  }
  return url.pathname + url.search;
}

export interface RequestOptions {
  /** A Blob or File is sent as it is, and anything else as JSON. */
  body?: unknown;
  query?: Query;
  signal?: AbortSignal;
}

/** The successful response itself, for files and streams. */
export async function request(
  method: string,
  route: string,
  { body, query, signal }: RequestOptions = {},
): Promise<Response> {
  const isFile = body instanceof Blob;
  const type = { 'content-type': isFile ? 'application/octet-stream' : 'application/json' };
  const headers = { 'x-requested-with': 'ivrd', ...(body !== undefined && type) };
  const options = { method, headers, signal, body: isFile ? body : JSON.stringify(body) };
  for (;;) {
    const response = await fetch(apiUrl(route, query), options).catch((error: unknown) => {
      throw signal?.aborted ? error : new ApiError(0, { message: 'ivrd cannot be reached.' });
    });
    if (response.ok) return response;
    if (response.status !== 401) throw await refusalOf(response);
    await renewLogin();
  }
}

async function refusalOf(response: Response): Promise<ApiError> {
  // A reverse proxy answers with a page of its own.
  const otherwise = { message: `The server answered ${response.status} ${response.statusText}` };
  return new ApiError(response.status, (await response.json().catch(() => otherwise)) as Refusal);
}

async function json<Result>(
  method: string,
  route: string,
  options: RequestOptions,
): Promise<Result> {
  const response = await request(method, route, options);
  return (response.status === 204 ? undefined : await response.json()) as Result;
}

type Send = <Result = unknown>(route: string, body?: unknown, query?: Query) => Promise<Result>;

function withBody(method: string): Send {
  return (route, body, query) => json(method, route, { body, query });
}

export const api = {
  get: <Result>(route: string, query?: Query, signal?: AbortSignal): Promise<Result> =>
    json('GET', route, { query, signal }),
  post: withBody('POST'),
  put: withBody('PUT'),
  patch: withBody('PATCH'),
  delete: <Result = unknown>(route: string, query?: Query): Promise<Result> =>
    json('DELETE', route, { query }),
};
