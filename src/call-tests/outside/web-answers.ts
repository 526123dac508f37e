import { unescape } from 'node:querystring';
import { HttpError, type HttpClient, type HttpReply } from '../../services/http/client.js';
import type { HttpAnswer } from '../format/answers.js';
import { contains } from '../format/patterns.js';
import type { AnswerBook } from './answer-book.js';
import type { Responder, WebRequest } from './http-tap.js';
import { soapOperationOf } from './soap-answers.js';

const SHOWN_CHARACTERS = 300;

/** With `operation`, it fits only SOAP requests. */
export type WebAnswer = HttpAnswer & { operation?: string };

function fits(answer: WebAnswer, request: WebRequest): boolean {
  const { url, method, body = '' } = request;
  if (answer.method && answer.method.toUpperCase() !== method) return false;
  if (!contains(url.href, answer.url) && !contains(unescape(url.href), answer.url)) return false;
  if (!contains(body, answer.sends)) return false;
  if (answer.operation === undefined) return true;
  const operation = soapOperationOf(request);
  return operation !== undefined && contains(operation, answer.operation);
}

function replyOf({ status = 200, headers = {}, reply = '' }: WebAnswer, url: URL): HttpReply {
  const given = Object.entries(headers).map(([name, value]) => [
    name.toLowerCase(),
    [value].flat(),
  ]);
  const type = /^\s*[{[]/.test(reply) ? { 'content-type': ['application/json'] } : undefined;
  const all = { ...type, ...Object.fromEntries(given) } as HttpReply['headers'];
  return { status, url: url.href, headers: all, body: reply };
}

function unanswered(request: WebRequest): string {
  const { method, url, body } = request;
  const operation = soapOperationOf(request);
  if (operation !== undefined) return `nothing under "soap:" answers ${operation} at ${url.href}`;
  const sent = body ? `, which sends ${body.slice(0, SHOWN_CHARACTERS)}` : '';
  return `nothing under "http:" answers ${method} ${url.href}${sent}`;
}

export function answeringWeb(book: AnswerBook<WebAnswer>, client: HttpClient): Responder {
  return async (request, real) => {
    const { url, timeoutMs } = request;
    const answer = book.take((answer) => fits(answer, request)) ?? book.refuse(unanswered(request));
    if (answer.down) throw new HttpError(url, answer.down, 'connect');
    if (answer.error === 'timeout') throw client.timedOut(url, timeoutMs);
    if (answer.error) throw new HttpError(url, answer.error);
    return answer.real ? real() : replyOf(answer, url);
  };
}
