import type { Core } from '../types.js';
import type { Constructor } from './types.js';

type Part = string | null;
type Address = Record<'scheme' | 'authority' | 'userInfo' | 'host', Part> &
  Record<'path' | 'query' | 'fragment', Part> & { port: number };

interface Addresses {
  URI: Constructor<{ getScheme(): Part; getHost(): Part; toASCIIString(): string }>;
  URL: Constructor<object>;
}

/** URI and URL. The host splits them, in `java/addresses.ts`. */
export default function (core: Core): Addresses {
  const DEFAULT_PORTS: Record<string, number> = { http: 80, https: 443, ftp: 21 };
  const { ask, fail, integer, text } = core.use('java/base');
  const parsed = new WeakMap<object, Address>();
  const partsOf = (address: object): Address => parsed.get(address) as Address;

  function decoded(part: Part): unknown {
    return part && ask('urlDecode', part.replace(/\+/g, '%2B'), 'UTF-8');
  }

  class Written {
    readonly #text: string;
    constructor(written: string, parts: unknown) {
      this.#text = written;
      parsed.set(this, parts as Address);
    }
    equals(other: unknown): boolean {
      return other instanceof this.constructor && (other as Written).#text === this.#text;
    }
    toString(): string {
      return this.#text;
    }
    toJSON(): string {
      return this.#text;
    }
  }

  class URI extends Written {
    constructor(written: unknown, ...more: unknown[]) {
      if (more.length > 0) fail('UnsupportedOperationException', 'give a URI as one string');
      super(text(written), ask('parseUri', text(written), 'java.net.URISyntaxException'));
    }
    static create(written: unknown): URI {
      ask('parseUri', text(written), 'java.lang.IllegalArgumentException');
      return new URI(written);
    }
    getScheme(): Part {
      return partsOf(this).scheme;
    }
    getHost(): Part {
      return partsOf(this).host;
    }
    getPort(): number {
      return partsOf(this).port;
    }
    isAbsolute(): boolean {
      return this.getScheme() !== null;
    }
    resolve(reference: unknown): URI {
      return URI.create(ask('resolveAddress', String(this), text(reference)));
    }
    toASCIIString(): string {
      const composed = String(this).normalize('NFC');
      return composed.replace(/[^ -~]+/g, (run) => encodeURIComponent(run));
    }
    toURL(): URL {
      return new URL(this);
    }
  }

  function urlText([first, second, ...rest]: unknown[]): string {
    if (second === undefined) return text(first).trim();
    if (rest.length === 0) return ask('resolveAddress', text(first), text(second)) as string;
    const port = rest.length > 1 && integer(rest[0]) >= 0 ? `:${integer(rest[0])}` : '';
    return `${text(first)}://${text(second)}${port}${text(rest.at(-1))}`;
  }

  class URL extends Written {
    constructor(...args: unknown[]) {
      super(urlText(args), ask('parseUrl', urlText(args)));
    }
    getDefaultPort(): number {
      return DEFAULT_PORTS[partsOf(this).scheme ?? ''] ?? -1;
    }
    getFile(): string {
      const { path, query } = partsOf(this);
      return query === null ? String(path) : `${path}?${query}`;
    }
    toExternalForm(): string {
      return String(this);
    }
    toURI(): URI {
      return new URI(this);
    }
    openConnection(): never {
      const message = 'java.net.URL only parses in ivrd; send with java.net.http.HttpClient';
      return fail('UnsupportedOperationException', message);
    }
    openStream(): never {
      return this.openConnection();
    }
  }

  function addGetter(owner: object, name: string, read: (parts: Address) => unknown): void {
    Object.defineProperty(owner, `get${name}`, {
      value(this: object) {
        return read(partsOf(this));
      },
    });
  }

  const shared = { Authority: 'authority', UserInfo: 'userInfo', Path: 'path', Query: 'query' };
  for (const [name, part] of Object.entries({ ...shared, Fragment: 'fragment' })) {
    addGetter(URI.prototype, name, (parts) => decoded(parts[part as 'path']));
    addGetter(URI.prototype, `Raw${name}`, (parts) => parts[part as 'path']);
  }
  const ofUrl = { ...shared, Protocol: 'scheme', Host: 'host', Port: 'port', Ref: 'fragment' };
  for (const [name, part] of Object.entries(ofUrl)) {
    addGetter(URL.prototype, name, (parts) => parts[part as keyof Address]);
  }

  return { URI, URL };
}
