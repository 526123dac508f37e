import { unescape } from 'node:querystring';
import { UserError } from '../../common/errors.js';
import { oneLine } from '../../common/text.js';
import { encodeBody } from './charset.js';
import { HttpError } from './errors.js';

export type Header = [name: string, value: string];

export interface HttpRequest {
  url: string;
  method: string;
  headers: Header[];
  body?: string;
  /** For the whole exchange, redirects included. By default `limits.requestMs`. */
  timeoutMs?: number;
  /** True unless given. */
  followRedirects?: boolean;
}

/** A request that has been checked, with no password left in its URL. */
export interface Outgoing {
  url: URL;
  method: string;
  headers: Header[];
  body?: Buffer;
}

const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;
const FRAMING = /^(?:content-length|transfer-encoding)$/i;
// Any other header may be a credential, such as X-Api-Key.
const FOR_ANY_ORIGIN = /^(?:accept(?:-\w+)?|content-(?:type|language)|user-agent)$/i;
const DEFAULT_HEADERS: Header[] = [
  ['User-Agent', 'ivrd'],
  ['Accept', '*/*'],
  ['Accept-Encoding', 'gzip, br'],
];

export function headerValue(headers: Header[], name: string): string | undefined {
  return headers.find(([candidate]) => candidate.toLowerCase() === name.toLowerCase())?.[1];
}

/** Adds those of `defaults` that `headers` lacks. */
export function withDefaults(headers: Header[], defaults: Header[]): Header[] {
  return [...headers, ...defaults.filter(([name]) => headerValue(headers, name) === undefined)];
}

function webUrl(text: string, base?: URL): URL | undefined {
  const url = URL.canParse(text, base?.href) ? new URL(text, base) : undefined;
  return url?.protocol === 'http:' || url?.protocol === 'https:' ? url : undefined;
}

export function parseUrl(text: string): URL {
  const url = webUrl(text);
  if (!url) throw new UserError('The URL must be http:// or https:// followed by a valid host');
  return url;
}

function takeCredentials(url: URL): Header[] {
  if (!url.username && !url.password) return [];
  const pair = `${unescape(url.username)}:${unescape(url.password)}`;
  url.username = '';
  url.password = '';
  return [['Authorization', `Basic ${Buffer.from(pair).toString('base64')}`]];
}

function checkHeader([name, value]: Header): void {
  if (!TOKEN.test(name)) throw new UserError(`"${oneLine(name)}" cannot be the name of a header`);
  if (/(?!\t)\p{Cc}/u.test(value)) {
    throw new UserError(`The header ${name} holds a line break or another control character`);
  }
}

export function prepare(request: HttpRequest): Outgoing {
  const url = parseUrl(request.url);
  const method = request.method.trim().toUpperCase();
  if (!TOKEN.test(method) || method === 'CONNECT') {
    throw new UserError(`"${oneLine(method)}" is not a method for a request, such as GET or POST`);
  }
  request.headers.forEach(checkHeader);
  const given = request.headers.filter(([name]) => !FRAMING.test(name));
  const headers = withDefaults(given, [...takeCredentials(url), ...DEFAULT_HEADERS]);
  if (request.body === undefined) return { url, method, headers };
  const body = encodeBody(request.body, headerValue(headers, 'content-type') ?? '');
  return { url, method, headers, body };
}

/** The request that follows a redirect, made as browsers make it. */
export function redirected(from: Outgoing, status: number, location: string): Outgoing {
  const url = webUrl(location, from.url);
  if (!url) throw new HttpError(from.url, 'it redirects to something other than http or https');
  if (from.url.protocol === 'https:' && url.protocol === 'http:') {
    throw new HttpError(from.url, 'it redirects from https to http');
  }
  const sameOrigin = url.origin === from.url.origin;
  const kept = from.headers.filter(([name]) => sameOrigin || FOR_ANY_ORIGIN.test(name));
  const headers = withDefaults(kept, takeCredentials(url));

  const becomesGet =
    status === 303 ? from.method !== 'HEAD' : status < 303 && from.method === 'POST';
  if (!becomesGet) return { ...from, url, headers };
  return { url, method: 'GET', headers: headers.filter(([name]) => !/^content-/i.test(name)) };
}
