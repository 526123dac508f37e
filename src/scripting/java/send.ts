import { messageOf } from '../../common/errors.js';
import type { Limits } from '../../common/limits.js';
import { HttpError, type HttpClient, type HttpRequest } from '../../services/http/client.js';
import type { HostValue } from '../sandbox.js';
import { illegalArgument, JavaError } from './java-error.js';

const EXCEPTIONS = {
  timeout: 'java.net.http.HttpTimeoutException',
  connect: 'java.net.ConnectException',
  other: 'java.io.IOException',
};

/** HttpClient.send. A script may ask for less time than the limit, but not for more. */
export async function send(
  request: HttpRequest,
  { http, stopped, limits }: { http: HttpClient; stopped: AbortSignal; limits: Limits },
): Promise<HostValue> {
  const isShorter = Number(request.timeoutMs) < limits.requestMs;
  const timeoutMs = isShorter ? Number(request.timeoutMs) : undefined;
  try {
    return { ...(await http.send({ ...request, timeoutMs }, stopped)) };
  } catch (error) {
    if (error instanceof HttpError) throw new JavaError(EXCEPTIONS[error.kind], error.message);
    throw illegalArgument(messageOf(error));
  }
}
