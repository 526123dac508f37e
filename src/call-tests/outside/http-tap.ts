import { HttpClient, type HttpReply, type HttpRequest } from '../../services/http/client.js';
import { prepare } from '../../services/http/outgoing.js';

/** A request that could be sent. Its URL has no user or password. */
export interface WebRequest extends Omit<HttpRequest, 'url'> {
  url: URL;
}

/** Gives a call its reply. `real` sends the request to the server itself. */
export type Responder = (request: WebRequest, real: () => Promise<HttpReply>) => Promise<HttpReply>;

/**
 * Puts something between a call and the web: the HTTP and SOAP modules, and Java's client. WSDLs
 * are cached for each client, so every call asks for its own.
 */
export class TappedHttp extends HttpClient {
  constructor(
    private readonly real: HttpClient,
    private readonly responder: Responder,
  ) {
    super(real.limits);
  }

  override async send(request: HttpRequest, stop: AbortSignal): Promise<HttpReply> {
    const { url, method } = prepare(request);
    return this.responder({ ...request, url, method }, () => this.real.send(request, stop));
  }
}
