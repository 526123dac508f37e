import { messageOf, UserError } from '../../common/errors.js';
import { oneLine } from '../../common/text.js';
import { HttpError, type HttpReply } from '../http/client.js';
import { xmlValueAt, type Path } from '../http/result-path.js';
import { childNamed, parseXml, valueOf, type XmlElement } from '../http/xml.js';

const SHOWN_CHARACTERS = 500;
const SOAP_12_RPC = 'http://www.w3.org/2003/05/soap-rpc';
// References can form a cycle.
const DEEPEST_SINGLE_VALUE = 50;

/** The service's own refusal, in SOAP 1.1 or 1.2. */
export class SoapFault extends UserError {
  constructor(
    /** As sent, such as `soap:Client`. */
    readonly code: string,
    readonly reason: string,
    readonly subcode: string = '',
    readonly detail: string = '',
  ) {
    const codes = subcode ? `${code} (${subcode})` : code;
    super(oneLine(`SOAP fault ${codes}: ${reason}`.slice(0, SHOWN_CHARACTERS)));
  }
}

function faultOf(fault: XmlElement): SoapFault {
  const at = (...path: Path): string | undefined => xmlValueAt(fault, path)?.trim();
  return new SoapFault(
    at('faultcode') ?? at('Code', 'Value') ?? '',
    at('faultstring') ?? at('Reason', 'Text') ?? '',
    at('Code', 'Subcode', 'Value'),
    at('detail') ?? at('Detail'),
  );
}

/** A service with MTOM turned on sends the envelope as the first part of a multipart reply. */
function envelopeText({ headers, body }: HttpReply): string {
  const contentType = headers['content-type']?.[0] ?? '';
  const boundary = /^multipart\/.*\bboundary="?([^";]+)/i.exec(contentType)?.[1];
  if (!boundary) return body.trim();
  const [, firstPart = ''] = body.split(`--${boundary}`, 2);
  return firstPart.slice(firstPart.search(/\n\r?\n/)).trim();
}

/** Throws for a fault or a failure. Undefined for the empty reply to a one-way operation. */
function readEnvelope(reply: HttpReply): XmlElement | undefined {
  const failure = (problem: string): HttpError =>
    new HttpError(
      new URL(reply.url),
      reply.status >= 300 ? `the status is ${reply.status}` : problem,
    );
  const text = envelopeText(reply);
  if (text === '' && reply.status < 300) return undefined;

  let envelope: XmlElement;
  try {
    envelope = parseXml(text);
  } catch (error) {
    throw failure(`the reply is not XML: ${messageOf(error)}`);
  }
  const body = envelope.name === 'Envelope' ? childNamed(envelope, 'Body') : undefined;
  const fault = childNamed(body, 'Fault');
  if (fault) throw faultOf(fault);
  if (!body || reply.status >= 300) throw failure('the reply is not a SOAP envelope');
  followReferences(body);
  return envelope;
}

/** SOAP encoding may put a value after the response, and point to it with `href="#id"`. */
function followReferences(body: XmlElement): void {
  const targets = new Map<string | undefined, XmlElement>();
  for (const element of body.children.slice(1)) {
    const id = element.attributes.get('id');
    if (id) targets.set(`#${id}`, element);
  }
  if (targets.size === 0) return;

  const withDescendants = (element: XmlElement): XmlElement[] => [
    element,
    ...element.children.flatMap(withDescendants),
  ];
  for (const element of withDescendants(body)) {
    const target = targets.get(element.attributes.get('href'));
    if (target) Object.assign(element, target, { name: element.name });
  }
  body.children = body.children.slice(0, 1);
}

function singleValue(element: XmlElement, depth = 0): string | undefined {
  // SOAP 1.2's rpc:result only names the element that holds the return value.
  const [only, another] = element.children.filter((child) => child.namespace !== SOAP_12_RPC);
  if (!only) return valueOf(element);
  return another || depth === DEEPEST_SINGLE_VALUE ? undefined : singleValue(only, depth + 1);
}

/** The value at `path`, which starts in the response element, the Body or the Envelope. */
export function resultOf(reply: HttpReply, path?: Path): string {
  const envelope = readEnvelope(reply);
  const body = childNamed(envelope, 'Body');
  const response = body?.children[0];
  if (!path) return (response && singleValue(body)) ?? '';

  for (const start of [response, body, envelope]) {
    const value = start && xmlValueAt(start, path);
    if (value !== undefined) return value;
  }
  return '';
}
