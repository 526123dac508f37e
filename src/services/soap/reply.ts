import { UserError } from '../../common/errors.js';
import { oneLine } from '../../common/text.js';
import { HttpError, type HttpReply } from '../http/client.js';
import { inThread, LONGEST_IN_PLACE } from '../http/in-thread.js';
import type { Path } from '../http/result-path.js';
import { readEnvelope, type Reading } from './envelope.js';

const SHOWN_CHARACTERS = 500;

/** The service's own refusal, in SOAP 1.1 or 1.2. */
export class SoapFault extends UserError {
  constructor(
    /** As sent, such as `soap:Client`. */
    readonly code: string,
    readonly reason: string,
    readonly subcode: string,
    readonly detail: string,
  ) {
    const codes = subcode ? `${code} (${subcode})` : code;
    super(oneLine(`SOAP fault ${codes}: ${reason}`.slice(0, SHOWN_CHARACTERS)));
  }
}

/** A service with MTOM turned on sends the envelope as the first part of a multipart reply. */
function envelopeText({ headers, body }: HttpReply): string {
  const contentType = headers['content-type']?.[0] ?? '';
  const boundary = /^multipart\/.*\bboundary="?([^";]+)/i.exec(contentType)?.[1];
  if (!boundary) return body.trim();
  const [, firstPart = ''] = body.split(`--${boundary}`, 2);
  return firstPart.slice(firstPart.search(/\n\r?\n/)).trim();
}

/** Throws for a fault or a failure. A long reply is parsed in another thread. */
export async function resultOf(
  reply: HttpReply,
  path: Path | undefined,
  stop: AbortSignal,
): Promise<string> {
  const text = envelopeText(reply);
  const succeeded = reply.status < 300;
  // The reply to a one-way operation.
  if (text === '' && succeeded) return '';

  const reading =
    text.length <= LONGEST_IN_PLACE
      ? readEnvelope(text, path)
      : await inThread<Reading>('soap/reply-thread.js', { text, path }, stop);
  if ('fault' in reading) {
    const { code, reason, subcode, detail } = reading.fault;
    throw new SoapFault(code, reason, subcode, detail);
  }
  if (!succeeded) throw new HttpError(new URL(reply.url), `the status is ${reply.status}`);
  if ('problem' in reading) throw new HttpError(new URL(reply.url), reading.problem);
  return reading.result;
}
