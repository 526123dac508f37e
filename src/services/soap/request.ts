import { UserError } from '../../common/errors.js';
import type { HttpClient } from '../http/client.js';
import { fillHeaders } from '../http/fill-headers.js';
import { parseUrl, withDefaults } from '../http/outgoing.js';
import { outline, soleValue, trimParts } from '../http/parts.js';
import { parsePath } from '../http/result-path.js';
import type { TextPart } from '../text-part.js';
import { rawMessage, type SoapMessage, type SoapVersion } from './message.js';
import { findPort, writeRequest } from './operation.js';
import { readParameters } from './parameters.js';
import { resultOf } from './reply.js';
import { addressFrom, describeService } from './wsdl.js';

export { SoapFault } from './reply.js';

export interface SoapTemplate {
  wsdl: string;
  /** Overrides the WSDL's address; needed for an envelope. */
  url: string;
  /** The WSDL's operation, or an envelope's SOAPAction. */
  operation: string;
  parameters: TextPart[];
  envelope: TextPart[];
  /** Empty leaves it to the WSDL or the envelope. */
  version: SoapVersion | '';
  /** HTTP headers. */
  headers: TextPart[];
  resultPath: string;
  /** For the request, and apart from that for fetching the WSDL. */
  timeoutMs?: number;
}

export interface SoapResult {
  result: string;
  body: string;
}

function envelopeOf({ wsdl, envelope, parameters }: SoapTemplate): TextPart[] | undefined {
  if (trimParts(envelope).length > 0) return envelope;
  // Beside a WSDL, a value must not be able to turn itself into the whole message.
  const whole = wsdl.trim() ? undefined : soleValue(parameters);
  return (whole ?? outline(parameters)).trimStart().startsWith('<') ? parameters : undefined;
}

async function compose(
  client: HttpClient,
  template: SoapTemplate,
  stop: AbortSignal,
): Promise<SoapMessage> {
  const url = template.url.trim();
  const operation = template.operation.trim();
  const envelope = envelopeOf(template);
  if (envelope) return rawMessage(url, envelope, operation, template.version);
  if (!template.wsdl.trim()) {
    throw new UserError('A SOAP request needs a wsdl, or else a url and an envelope');
  }

  const wsdlUrl = parseUrl(template.wsdl);
  const parameters = readParameters(template.parameters);
  const description = await describeService(client, wsdlUrl, template.timeoutMs, stop);
  const port = findPort(description, operation, template.version);
  const { headers, body } = await writeRequest(description, port, operation, parameters);
  return { url: url || addressFrom(wsdlUrl, port.address), headers, body };
}

/**
 * The result is the value at `resultPath`, or with no path the response's single value; it is empty
 * if there is none. Throws a SoapFault for a fault, and an HttpError for any other failed exchange.
 */
export async function soapRequest(
  client: HttpClient,
  template: SoapTemplate,
  stop: AbortSignal,
): Promise<SoapResult> {
  const path = template.resultPath.trim() ? parsePath(template.resultPath) : undefined;
  const ownHeaders = fillHeaders(template.headers);
  const message = await compose(client, template, stop);
  const request = {
    url: message.url,
    method: 'POST',
    headers: withDefaults(ownHeaders, message.headers),
    body: message.body,
    timeoutMs: template.timeoutMs,
    // Most redirects would turn the POST into a GET and lose the envelope.
    followRedirects: false,
  };
  const reply = await client.send(request, stop);
  return { result: await resultOf(reply, path, stop), body: reply.body };
}
