import type { Core } from '../types.js';
import type { Constructor } from './types.js';

type Header = [name: string, value: string];
type Uri = { toASCIIString(): string };

interface Parts {
  uri?: Uri;
  method: string;
  headers: Header[];
  body?: string;
  timeout?: { toMillis(): number };
}

interface Requests {
  HttpRequest: object;
  HttpHeaders: Constructor<object>;
  BodyPublishers: object;
  partsOf: (request: unknown) => Parts;
  optional: (value: unknown) => object;
  /** Gives back a Duration that is longer than nothing. */
  positive: (duration: unknown) => { toMillis(): number };
}

/** HttpRequest, its builder, and the headers that it shares with a response. */
export default function (core: Core): Requests {
  const RESTRICTED = /^(connection|content-length|expect|host|upgrade)$/i;
  const { fail, text } = core.use('java/base');
  const requests = new WeakMap<object, Parts>();
  const bodies = new WeakMap<object, { body?: string }>();
  const refuse = (message: string): never => fail('IllegalArgumentException', message);
  const sameName = (first: string, second: unknown): boolean =>
    first.toLowerCase() === text(second).toLowerCase();

  function optional(value: unknown): object {
    const isPresent = value !== undefined;
    const get = (): unknown =>
      value ?? fail('java.util.NoSuchElementException', 'No value present');
    return {
      get,
      orElseThrow: get,
      isPresent: () => isPresent,
      isEmpty: () => !isPresent,
      orElse: (otherwise: unknown) => value ?? otherwise,
      toString: () => (isPresent ? `Optional[${text(value)}]` : 'Optional.empty'),
    };
  }

  function positive(duration: unknown): { toMillis(): number } {
    const isDuration = duration instanceof core.use('java/duration').Duration;
    if (isDuration && duration.toMillis() > 0) return duration;
    return refuse(`Invalid duration: ${String(duration)}`);
  }

  function publisher(body?: string): object {
    const made = {};
    bodies.set(made, { body });
    return made;
  }

  class HttpHeaders {
    readonly #headers: Header[];
    constructor(headers: unknown) {
      this.#headers = headers as Header[];
    }
    #values(wanted: unknown): string[] {
      return this.#headers.filter(([name]) => sameName(name, wanted)).map(([, value]) => value);
    }
    firstValue(name: unknown): object {
      return optional(this.#values(name)[0]);
    }
    allValues(name: unknown): object {
      return new (core.use('java/lists').ArrayList)(this.#values(name));
    }
    map(): object {
      const names = this.#headers.map(([name]) => name).sort();
      const values = Object.fromEntries(names.map((name) => [name, this.allValues(name)]));
      return new (core.use('java/maps').LinkedHashMap)(values);
    }
    toString(): string {
      return `java.net.http.HttpHeaders { ${text(this.map())} }`;
    }
  }

  class Builder {
    #parts: Parts = { method: 'GET', headers: [] };
    #with(changes: Partial<Parts>): this {
      this.#parts = { ...this.#parts, ...changes };
      return this;
    }
    uri(uri: unknown): this {
      if (!(uri instanceof core.use('java/addresses').URI)) {
        return refuse('the address must be a URI; make one with URI.create');
      }
      const scheme = uri.getScheme() ?? refuse('URI with undefined scheme');
      if (!/^https?$/i.test(scheme)) refuse(`invalid URI scheme ${scheme}`);
      if (uri.getHost() === null) refuse(`unsupported URI ${text(uri)}`);
      return this.#with({ uri });
    }
    header(givenName: unknown, givenValue: unknown): this {
      const [name, value] = [text(givenName), text(givenValue)];
      if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name)) refuse(`invalid header name: "${name}"`);
      if (RESTRICTED.test(name)) refuse(`restricted header name: "${name}"`);
      if (/[\r\n]/.test(value)) refuse(`invalid header value for "${name}"`);
      return this.#with({ headers: [...this.#parts.headers, [name, value.trim()]] });
    }
    setHeader(name: unknown, value: unknown): this {
      const headers = this.#parts.headers.filter(([other]) => !sameName(other, name));
      return this.#with({ headers }).header(name, value);
    }
    headers(...args: unknown[]): this {
      const list = args.flat();
      if (list.length % 2 !== 0) refuse(`wrong number, ${list.length}, of parameters`);
      for (let index = 0; index < list.length; index += 2) {
        this.header(list[index], list[index + 1]);
      }
      return this;
    }
    timeout(duration: unknown): this {
      return this.#with({ timeout: positive(duration) });
    }
    method(method: unknown, source: unknown): this {
      const content = bodies.get(source as object) ?? refuse('the body must be a BodyPublisher');
      return this.#with({ method: text(method), body: content.body });
    }
    GET(): this {
      return this.method('GET', publisher());
    }
    DELETE(): this {
      return this.method('DELETE', publisher());
    }
    POST(source: unknown): this {
      return this.method('POST', source);
    }
    PUT(source: unknown): this {
      return this.method('PUT', source);
    }
    /** Requests always use HTTP/1.1, as Java does with a server that has nothing newer. */
    version(): this {
      return this;
    }
    copy(): Builder {
      return new Builder().#with(this.#parts);
    }
    build(): HttpRequest {
      if (!this.#parts.uri) fail('IllegalStateException', 'uri is null');
      const request = new HttpRequest();
      requests.set(request, this.#parts);
      return request;
    }
  }

  const partsOf = (request: unknown): Parts =>
    requests.get(request as object) ??
    refuse('this is no HttpRequest; call build() on its builder');

  const BodyPublishers = {
    ofString: (body: unknown) => publisher(text(body)),
    noBody: () => publisher(),
  };

  class HttpRequest {
    static BodyPublishers = BodyPublishers;
    static newBuilder(uri?: unknown): Builder {
      return uri === undefined ? new Builder() : new Builder().uri(uri);
    }
    uri(): unknown {
      return partsOf(this).uri;
    }
    method(): string {
      return partsOf(this).method;
    }
    headers(): HttpHeaders {
      return new HttpHeaders(partsOf(this).headers);
    }
    timeout(): object {
      return optional(partsOf(this).timeout);
    }
    toString(): string {
      return `${text(this.uri())} ${this.method()}`;
    }
  }

  return { HttpRequest, HttpHeaders, BodyPublishers, partsOf, optional, positive };
}
