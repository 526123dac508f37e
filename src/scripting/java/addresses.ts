import { JavaError } from './java-error.js';

/** An address as it was written. Unlike Node's URL, Java neither escapes nor tidies the parts. */
export interface Address {
  scheme: string | null;
  authority: string | null;
  userInfo: string | null;
  host: string | null;
  port: number;
  path: string | null;
  query: string | null;
  fragment: string | null;
}

const PARTS =
  /^(?:(?<scheme>[^:/?#]*):)?(?:\/\/(?<authority>[^/?#]*))?(?<path>[^?#]*)(?:\?(?<query>[^#]*))?(?:#(?<fragment>[^]*))?$/d;
const AUTHORITY = /^(?:([^@]*)@)?(\[[^\]]*]|[^:@]*)(?::(\d*))?$/;
const NEVER_LEGAL = /[\p{Cc}\p{Z}"<>\\^`{|}#]|%(?![\da-f]{2})/iu;
const ILLEGAL = {
  scheme: /^[^a-z]|[^a-z\d+.-]/i,
  authority: NEVER_LEGAL,
  path: new RegExp(`${NEVER_LEGAL.source}|[[\\]]`, 'iu'),
  query: NEVER_LEGAL,
  fragment: NEVER_LEGAL,
};
const PROTOCOLS = ['http', 'https', 'ftp', 'file', 'jar', 'mailto'];

function split(text: string): Address {
  const parts = PARTS.exec(text)?.groups ?? {};
  const [, userInfo, host, port] = AUTHORITY.exec(parts.authority ?? '') ?? [];
  return {
    scheme: parts.scheme ?? null,
    authority: parts.authority ?? null,
    userInfo: userInfo ?? null,
    host: host ?? null,
    port: port ? Number(port) : -1,
    path: parts.path ?? '',
    query: parts.query ?? null,
    fragment: parts.fragment ?? null,
  };
}

export function parseUri(text: string, exception: string): Address {
  const refuse = (problem: string, index: number): never => {
    throw new JavaError(exception, `${problem} at index ${index}: ${text}`);
  };
  const spans = PARTS.exec(text)?.indices?.groups ?? {};
  if (text.startsWith(':')) refuse('Expected scheme name', 0);
  for (const [part, illegal] of Object.entries(ILLEGAL)) {
    const [start, end] = spans[part] ?? [0, 0];
    const found = illegal.exec(text.slice(start, end));
    if (!found) continue;
    const index = part === 'authority' ? start : start + found.index;
    if (found[0] === '%' && part !== 'scheme') refuse('Malformed escape pair', start + found.index);
    refuse(`Illegal character in ${part === 'scheme' ? 'scheme name' : part}`, index);
  }
  const address = split(text);
  if (address.authority === '' && text.endsWith('//')) refuse('Expected authority', text.length);
  const isOpaque = address.scheme && address.authority === null && !address.path?.startsWith('/');
  if (isOpaque) return { ...address, host: null, path: null, query: null };
  if (/^([a-z\d.-]+|\[.+])$/i.test(address.host ?? '')) return address;
  return { ...address, authority: address.authority || null, userInfo: null, host: null, port: -1 };
}

export function parseUrl(text: string): Address {
  const refuse = (problem: string): never => {
    throw new JavaError('java.net.MalformedURLException', problem);
  };
  const address = split(text.trim());
  const scheme = address.scheme?.toLowerCase();
  if (!scheme || ILLEGAL.scheme.test(scheme)) return refuse(`no protocol: ${text}`);
  if (!PROTOCOLS.includes(scheme)) refuse(`unknown protocol: ${scheme}`);
  if (address.host === null) refuse(`invalid port in ${text}`);
  return { ...address, scheme };
}

/** RFC 3986's way from a base to a reference, on the text as written. */
export function resolveAddress(baseText: string, reference: string): string {
  const base = split(baseText);
  const { scheme, authority, path, query, fragment } = split(reference);
  if (scheme !== null) return reference;
  if (authority !== null) return `${base.scheme}:${reference}`;
  if (reference.startsWith('#')) return baseText.replace(/#.*/, '') + reference;
  const origin = /^([^:/?#]*:)?(\/\/[^/?#]*)?/.exec(baseText)?.[0] ?? '';
  const folder = (base.path || '/').split('/').slice(0, -1);
  const segments = path?.startsWith('/') ? [] : folder;
  for (const segment of (path ?? '').replace(/(^|\/)\.\.?$/, '$&/').split('/')) {
    if (segment === '..' && segments.length > 1) segments.pop();
    else if (segment !== '.') segments.push(segment);
  }
  const ending = (query === null ? '' : `?${query}`) + (fragment === null ? '' : `#${fragment}`);
  return origin + segments.join('/') + ending;
}
