import { UserError } from '../../common/errors.js';
import type { TextPart } from '../text-part.js';
import { fillParts, trimParts, VALUE_MARK } from './parts.js';

const STILL_IN_AUTHORITY = /^https?:[/\\]*[^/\\?#]*$/i;

export function percentEncode(value: string): string {
  // The trip through UTF-8 mends half a surrogate pair, which encodeURIComponent would refuse.
  return encodeURIComponent(Buffer.from(value).toString());
}

function escapeInAuthority(value: string, before: string, after: string): string {
  if (/^[^/?#]*@/.test(after)) return percentEncode(value);
  // `https://example.com[x]` would let `.evil.test` choose another host.
  const extendsHost = /[a-z0-9]$/i.test(before) && !/^[\w.-]*\./.test(after);
  if (extendsHost && value !== '') {
    throw new UserError('The URL needs a / or ? between its host and the value that follows');
  }
  if (!/^[\w.-]*(?::\d+)?$/.test(value)) {
    throw new UserError("A value in the URL's host may hold only a host name and a port");
  }
  return value;
}

/** URLs treat `%2E%2E` as `..` too, so such a segment cannot be escaped, only refused. */
function refuseClimbing(parts: TextPart[]): void {
  const marked = fillParts(parts, (value) => VALUE_MARK + percentEncode(value));
  const [path = ''] = marked.replace(/[\t\r\n]/g, '').split(/[?#]/);
  for (const segment of path.split(/[/\\]/)) {
    const text = segment.replaceAll(VALUE_MARK, '');
    if (text !== segment && /^(?:\.|%2e){1,2}$/i.test(text)) {
      throw new UserError(`A value would put "${text}" into the URL's path`);
    }
  }
}

/** A value at the start is a base address, and is taken as it is. Any other stays in its place. */
export function fillUrl(template: TextPart[]): string {
  const parts = trimParts(template);
  if (typeof parts[0] === 'object') parts[0] = parts[0].value.trim();
  refuseClimbing(parts);
  return fillParts(parts, (value, before, after) =>
    STILL_IN_AUTHORITY.test(before)
      ? escapeInAuthority(value, before, after)
      : percentEncode(value),
  );
}
