import type { Core, Steps } from '../types.js';
import type { Classes } from './types.js';

interface Reply {
  status: number;
  url: string;
  headers: Record<string, string[]>;
  body: string | null;
}

interface Options {
  redirect: string;
  connectTimeout?: object;
}

/** HttpClient and HttpResponse. All clients share the host's connections. */
export default function (core: Core): Classes {
  const { enumOf, fail, mayWait, text, wait } = core.use('java/base');
  const { HttpHeaders, optional, partsOf, positive } = core.use('java/http-request');
  const Redirect = enumOf('NEVER', 'ALWAYS', 'NORMAL');
  const Version = enumOf('HTTP_1_1', 'HTTP_2');
  const [KEEP, DISCARD] = [{}, {}];
  const BodyHandlers = { ofString: () => KEEP, discarding: () => DISCARD };

  class HttpResponse {
    static BodyHandlers = BodyHandlers;
    readonly #request: unknown;
    readonly #reply: Reply;
    constructor(request: unknown, reply: Reply) {
      this.#request = request;
      this.#reply = reply;
    }
    statusCode(): number {
      return this.#reply.status;
    }
    body(): string | null {
      return this.#reply.body;
    }
    headers(): object {
      const lists = Object.entries(this.#reply.headers);
      return new HttpHeaders(lists.flatMap(([name, values]) => values.map((one) => [name, one])));
    }
    uri(): object {
      // The host leaves a few signs unescaped that Java refuses.
      const escaped = this.#reply.url.replace(/[\\^`{|}]/g, (sign) => encodeURIComponent(sign));
      return new (core.use('java/addresses').URI)(escaped);
    }
    request(): unknown {
      return this.#request;
    }
    version(): unknown {
      return Version.HTTP_1_1;
    }
    toString(): string {
      return `(${partsOf(this.#request).method} ${this.#reply.url}) ${this.statusCode()}`;
    }
  }

  class Builder {
    readonly #options: Options = { redirect: 'NEVER' };
    followRedirects(redirect: unknown): this {
      this.#options.redirect = text(redirect);
      return this;
    }
    connectTimeout(duration: unknown): this {
      this.#options.connectTimeout = positive(duration);
      return this;
    }
    version(): this {
      return this;
    }
    build(): HttpClient {
      return new HttpClient({ ...this.#options });
    }
  }

  class HttpClient {
    static Redirect = Redirect;
    static Version = Version;
    readonly #options: Options;
    constructor(options: Options) {
      this.#options = options;
    }
    static newBuilder(): Builder {
      return new Builder();
    }
    static newHttpClient(): HttpClient {
      return new Builder().build();
    }
    followRedirects(): string {
      return this.#options.redirect;
    }
    connectTimeout(): object {
      return optional(this.#options.connectTimeout);
    }
    *send(request: unknown, handler: unknown): Steps {
      const { uri, timeout, ...parts } = partsOf(request);
      if (handler !== KEEP && handler !== DISCARD) {
        fail('IllegalArgumentException', 'send needs HttpResponse.BodyHandlers.ofString()');
      }
      const reply = (yield wait('send', {
        ...parts,
        url: uri?.toASCIIString(),
        timeoutMs: timeout?.toMillis(),
        followRedirects: this.#options.redirect !== 'NEVER',
      })) as Reply;
      return new HttpResponse(request, handler === KEEP ? reply : { ...reply, body: null });
    }
    sendAsync(): never {
      return fail('UnsupportedOperationException', 'ivrd has no sendAsync; use send');
    }
  }
  mayWait(HttpClient.prototype, 'send');

  return { HttpClient, HttpResponse, BodyHandlers, Redirect, Version };
}
