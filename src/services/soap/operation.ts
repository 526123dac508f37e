import { randomUUID } from 'node:crypto';
import type { IHttpClient, SoapMethod } from 'soap';
import { messageOf, UserError } from '../../common/errors.js';
import { oneLine } from '../../common/text.js';
import { escapeXml } from '../http/xml.js';
import type { SoapMessage, SoapVersion } from './message.js';
import type { Parameter, Parameters } from './parameters.js';
import type { Description, SoapPort } from './wsdl.js';

const ATTRIBUTES = '$attributes';
const MOST_OPERATIONS_SHOWN = 20;

/** The first port that offers the operation, in that version if one is asked for. */
export function findPort(
  { wsdl, ports }: Description,
  operation: string,
  version: SoapVersion | '',
): SoapPort {
  const operationsOf = ({ service, name }: SoapPort): string[] =>
    Object.keys(wsdl.definitions.services[service]?.ports[name]?.binding.methods ?? {});
  const candidates = ports.filter((port) => !version || port.version === version);
  const port = candidates.find((candidate) => operationsOf(candidate).includes(operation));
  if (port) return port;

  if (candidates.length === 0) {
    throw new UserError(`The WSDL has no port for SOAP ${version || '1.1 or 1.2'}`);
  }
  const offered = [...new Set(candidates.flatMap(operationsOf))].slice(0, MOST_OPERATIONS_SHOWN);
  const problem = `The WSDL has no operation "${operation}"; it offers ${offered.join(', ')}`;
  throw new UserError(oneLine(problem));
}

/**
 * The soap package does not escape a value that looks like CDATA, nor attributes. So it is given
 * tokens, and the values replace them once it has written the XML.
 */
class Tokens {
  private readonly prefix = randomUUID();
  private readonly values: string[] = [];

  hide(parameter: Parameter): unknown {
    if (parameter === null) return null;
    if (typeof parameter === 'string') return `${this.prefix}:${this.values.push(parameter) - 1}`;
    if (Array.isArray(parameter)) return parameter.map((item) => this.hide(item));

    const fields: Record<string, unknown> = {};
    const attributes: Record<string, unknown> = {};
    for (const [name, item] of Object.entries(parameter)) {
      if (name.startsWith('@')) attributes[name.slice(1)] = this.hide(item);
      else fields[name] = this.hide(item);
    }
    return Object.keys(attributes).length > 0 ? { ...fields, [ATTRIBUTES]: attributes } : fields;
  }

  reveal(xml: string): string {
    const token = new RegExp(`${this.prefix}:(\\d+)`, 'g');
    return xml.replace(token, (_, index: string) => escapeXml(this.values[Number(index)] ?? ''));
  }
}

/**
 * Has the soap package write the request, and takes it from the transport unsent. The package would
 * read the reply by its schema types, which turns `007` into 7 and rounds long numbers.
 */
export async function writeRequest(
  { wsdl }: Description,
  port: SoapPort,
  operation: string,
  parameters: Parameters,
): Promise<Omit<SoapMessage, 'url'>> {
  const soap = await import('soap');
  const tokens = new Tokens();
  const writing = new Promise<Omit<SoapMessage, 'url'>>((resolve, reject) => {
    const request = (_url: string, xml: string, _done: unknown, headers: object): void => {
      resolve({ headers: Object.entries(headers), body: tokens.reveal(xml) });
    };
    // A client stores its options in the shared WSDL, so it is made and used in one go.
    const client = new soap.Client(wsdl, undefined, {
      httpClient: { request } as IHttpClient,
      forceSoap12Headers: port.version === '1.2',
      attributesKey: ATTRIBUTES,
    });
    const service = client[port.service] as Record<string, Record<string, SoapMethod>>;
    const method = service[port.name]?.[operation];
    if (!method) throw new Error('its port has no such operation');
    method(tokens.hide(parameters), reject);
  });
  return writing.catch((error: unknown) => {
    throw new UserError(
      oneLine(`${operation} cannot be written from the WSDL: ${messageOf(error)}`),
    );
  });
}
