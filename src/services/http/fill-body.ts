import { UserError } from '../../common/errors.js';
import { joinParts, type TextPart } from '../text-part.js';
import { percentEncode } from './fill-url.js';
import { fillParts, outline, soleValue, trimParts } from './parts.js';
import { escapeXml } from './xml.js';

const JSON_LITERAL = /^(?:-?(?:0|[1-9]\d*)(?:\.\d+)?|true|false|null)$/;

function endsInsideString(json: string): boolean {
  const quotes = json.replace(/\\./gs, '').split('"').length - 1;
  return quotes % 2 === 1;
}

/** Outside quotes a value is one number, boolean, null or string; never an object or an array. */
export function fillJson(parts: TextPart[]): string {
  return fillParts(parts, (value, before) => {
    const quoted = JSON.stringify(value);
    if (!endsInsideString(before)) return JSON_LITERAL.test(value) ? value : quoted;
    if (before.replaceAll('\\\\', '').endsWith('\\')) {
      throw new UserError('In JSON, a backslash before a value must be written twice');
    }
    return quoted.slice(1, -1);
  });
}

function fillXml(parts: TextPart[]): string {
  return fillParts(trimParts(parts), (value, before) => {
    const inCdata = before.lastIndexOf('<![CDATA[') > before.lastIndexOf(']]>');
    return inCdata ? `]]>${escapeXml(value)}<![CDATA[` : escapeXml(value);
  });
}

function fillForm(parts: TextPart[]): string {
  return joinParts(trimParts(parts), percentEncode).replace(/&?[\r\n]\s*&?/g, '&');
}

function fillMultipart(parts: TextPart[], boundary: string): string {
  return joinParts(parts, (value) => {
    if (value.includes(boundary)) throw new UserError("A value holds the body's boundary");
    return value;
  });
}

export function guessContentType(parts: TextPart[]): string {
  const text = (soleValue(parts) ?? outline(parts)).trim();
  if (/^[{[]/.test(text)) return 'application/json';
  if (text.startsWith('<')) return 'application/xml; charset=utf-8';
  if (/^[^\s=&]+=/.test(text)) return 'application/x-www-form-urlencoded';
  return 'text/plain; charset=utf-8';
}

/** Escapes values as the content type needs. A value that is the whole body is taken as it is. */
export function fillBody(parts: TextPart[], contentType: string): string {
  const whole = soleValue(parts);
  if (whole !== undefined) return whole;

  const type = contentType.replace(/;.*/s, '').trim().toLowerCase();
  if (type.endsWith('json')) return fillJson(parts);
  if (/(?:xml|html)$/.test(type)) return fillXml(parts);
  if (type === 'application/x-www-form-urlencoded') return fillForm(parts);
  const boundary = /;\s*boundary="?([^";]+)/i.exec(contentType)?.[1];
  return boundary ? fillMultipart(parts, boundary) : joinParts(parts);
}
