import { messageOf } from '../../common/errors.js';
import { xmlValueAt, type Path } from '../http/result-path.js';
import { childNamed, parseXml, valueOf, type XmlElement } from '../http/xml.js';

const SOAP_12_RPC = 'http://www.w3.org/2003/05/soap-rpc';
// References can form a cycle.
const DEEPEST_SINGLE_VALUE = 50;

export interface Fault {
  /** As sent, such as `soap:Client`. */
  code: string;
  reason: string;
  subcode: string;
  detail: string;
}

/** Plain data, which can pass between threads. */
export type Reading = { result: string } | { fault: Fault } | { problem: string };

function faultOf(fault: XmlElement): Fault {
  const at = (...path: Path): string | undefined => xmlValueAt(fault, path)?.trim();
  return {
    code: at('faultcode') ?? at('Code', 'Value') ?? '',
    reason: at('faultstring') ?? at('Reason', 'Text') ?? '',
    subcode: at('Code', 'Subcode', 'Value') ?? '',
    detail: at('detail') ?? at('Detail') ?? '',
  };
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
function resultIn(envelope: XmlElement, body: XmlElement, path?: Path): string {
  followReferences(body);
  const [response] = body.children;
  if (!path) return (response && singleValue(body)) ?? '';

  for (const start of [response, body, envelope]) {
    const value = start && xmlValueAt(start, path);
    if (value !== undefined) return value;
  }
  return '';
}

export function readEnvelope(text: string, path?: Path): Reading {
  let envelope: XmlElement;
  try {
    envelope = parseXml(text);
  } catch (error) {
    return { problem: `the reply is not XML: ${messageOf(error)}` };
  }
  const body = envelope.name === 'Envelope' ? childNamed(envelope, 'Body') : undefined;
  if (!body) return { problem: 'the reply is not a SOAP envelope' };
  const fault = childNamed(body, 'Fault');
  return fault ? { fault: faultOf(fault) } : { result: resultIn(envelope, body, path) };
}
