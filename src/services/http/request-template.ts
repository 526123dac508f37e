import { realClock } from '../../common/clock.js';
import { messageOf } from '../../common/errors.js';
import type { TextPart } from '../text-part.js';
import type { HttpClient, HttpReply } from './client.js';
import { HttpError } from './errors.js';
import { fillBody, guessContentType } from './fill-body.js';
import { fillHeaders } from './fill-headers.js';
import { fillUrl } from './fill-url.js';
import { headerValue, withDefaults, type HttpRequest } from './outgoing.js';
import { trimParts } from './parts.js';
import { replyValue } from './reply-value.js';
import { parsePath, type Path } from './result-path.js';

export interface HttpTemplate {
  url: TextPart[];
  /** Empty means GET, or POST if there is a body. */
  method: string;
  headers: TextPart[];
  body: TextPart[];
  /** For each attempt. */
  timeoutMs?: number;
  retries: number;
  resultPath: string;
}

export interface HttpResult {
  result: string;
  status: number;
  body: string;
}

const FIRST_PAUSE_MS = 100;
// A caller is waiting in silence, so even the server's Retry-After is cut to this.
const LONGEST_PAUSE_MS = 2000;

function fill(template: HttpTemplate): HttpRequest {
  const hasBody = trimParts(template.body).length > 0;
  const request: HttpRequest = {
    url: fillUrl(template.url),
    method: template.method.trim() || (hasBody ? 'POST' : 'GET'),
    headers: fillHeaders(template.headers),
    body: undefined,
    timeoutMs: template.timeoutMs,
  };
  if (!hasBody) return request;

  const type = headerValue(request.headers, 'content-type') ?? guessContentType(template.body);
  request.headers = withDefaults(request.headers, [['Content-Type', type]]);
  request.body = fillBody(template.body, type);
  return request;
}

async function sendWithRetries(
  send: () => Promise<HttpReply>,
  retries: number,
  stop: AbortSignal,
): Promise<HttpReply> {
  for (let attempt = 0; attempt < retries; attempt++) {
    let pauseMs = FIRST_PAUSE_MS * 2 ** attempt;
    try {
      const reply = await send();
      if (reply.status < 500 && reply.status !== 429) return reply;
      pauseMs = Math.max(pauseMs, 1000 * Number(reply.headers['retry-after']?.[0]) || 0);
    } catch (error) {
      if (!(error instanceof HttpError && error.transient)) throw error;
    }
    await realClock.sleep(Math.min(pauseMs, LONGEST_PAUSE_MS), stop);
  }
  return send();
}

async function chosenValue(
  { status, url, body }: HttpReply,
  path: Path,
  stop: AbortSignal,
): Promise<string> {
  // Giving the status here would let a flow read "404" out as an account's balance.
  if (status >= 300) throw new HttpError(new URL(url), `the status is ${status}`);
  const text = body.trim();
  if (path.length === 0 || text === '') return text;

  try {
    return await replyValue(text, path, stop);
  } catch (error) {
    throw new HttpError(new URL(url), messageOf(error));
  }
}

/**
 * With no `resultPath`, the result is the status, whatever it is. With one, the result is the value
 * there (empty if there is none), and a status other than 2xx throws.
 */
export async function httpRequest(
  client: HttpClient,
  template: HttpTemplate,
  stop: AbortSignal,
): Promise<HttpResult> {
  const path = template.resultPath.trim() ? parsePath(template.resultPath) : undefined;
  const request = fill(template);
  const reply = await sendWithRetries(() => client.send(request, stop), template.retries, stop);
  const result = path ? await chosenValue(reply, path, stop) : String(reply.status);
  return { result, status: reply.status, body: reply.body };
}
