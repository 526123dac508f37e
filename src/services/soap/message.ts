import { messageOf, UserError } from '../../common/errors.js';
import { oneLine } from '../../common/text.js';
import type { Header } from '../http/client.js';
import { fillBody } from '../http/fill-body.js';
import { parseXml, type XmlElement } from '../http/xml.js';
import type { TextPart } from '../text-part.js';

export type SoapVersion = '1.1' | '1.2';

export interface SoapMessage {
  url: string;
  headers: Header[];
  body: string;
}

const VERSIONS = new Map<string, SoapVersion>([
  ['http://schemas.xmlsoap.org/soap/envelope/', '1.1'],
  ['http://www.w3.org/2003/05/soap-envelope', '1.2'],
]);

function headersFor(version: SoapVersion, action: string): Header[] {
  const quoted = `"${action.replaceAll('"', '')}"`;
  if (version === '1.2') {
    const type = 'application/soap+xml; charset=utf-8';
    return [['Content-Type', action ? `${type}; action=${quoted}` : type]];
  }
  return [
    ['Content-Type', 'text/xml; charset=utf-8'],
    ['SOAPAction', quoted],
  ];
}

function parseEnvelope(xml: string): XmlElement {
  try {
    return parseXml(xml);
  } catch (error) {
    throw new UserError(`The envelope is not XML: ${oneLine(messageOf(error))}`);
  }
}

/** An envelope as its author wrote it. Its namespace tells the version, unless that is given. */
export function rawMessage(
  url: string,
  parts: TextPart[],
  action: string,
  version: SoapVersion | '',
): SoapMessage {
  if (!url) throw new UserError('An envelope needs a url to be sent to');
  const body = fillBody(parts, 'text/xml').trim();
  const root = parseEnvelope(body);
  const written = root.name === 'Envelope' ? VERSIONS.get(root.namespace) : undefined;
  if (!written) throw new UserError('The envelope must be an Envelope element of SOAP 1.1 or 1.2');
  return { url, headers: headersFor(version || written, action), body };
}
