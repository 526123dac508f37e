import { headerValue } from '../../services/http/outgoing.js';
import { childNamed, escapeXml, parseXml } from '../../services/http/xml.js';
import type { HttpAnswer, SoapAnswer } from '../format/answers.js';
import type { WebRequest } from './http-tap.js';

const SOAP_11 = 'http://schemas.xmlsoap.org/soap/envelope/';
const FAULT_STATUS = 500;

/** The request's element and its SOAPAction. Undefined if it is no SOAP request. */
export function soapOperationOf({ body = '', headers }: WebRequest): string | undefined {
  try {
    const envelope = parseXml(body);
    if (envelope.name !== 'Envelope') return undefined;
    const name = childNamed(envelope, 'Body')?.children[0]?.name ?? '';
    return `${name} ${headerValue(headers, 'SOAPAction') ?? ''}`.trim();
  } catch {
    return undefined;
  }
}

/** A list becomes one element for each of its items. */
function element(name: string, value: unknown): string {
  if (Array.isArray(value)) return value.map((item) => element(name, item)).join('');
  if (typeof value === 'string') return `<${name}>${escapeXml(value)}</${name}>`;
  const children = Object.entries(value ?? {}).map(([key, child]) => element(key, child));
  return `<${name}>${children.join('')}</${name}>`;
}

export function asHttpAnswer<T extends SoapAnswer>(answer: T): T & HttpAnswer {
  const { result = '', fault, operation = '' } = answer;
  const content = fault
    ? element('soap:Fault', { faultcode: 'soap:Server', faultstring: fault })
    : element('Response', typeof result === 'string' ? { result } : result);
  const body = `<soap:Body>${content}</soap:Body>`;
  return {
    ...answer,
    operation,
    status: fault ? FAULT_STATUS : 200,
    headers: { 'content-type': 'text/xml; charset=utf-8' },
    reply: `<soap:Envelope xmlns:soap="${SOAP_11}">${body}</soap:Envelope>`,
  };
}
