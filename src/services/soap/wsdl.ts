import { LRUCache } from 'lru-cache';
import type { IHttpClient, WSDL } from 'soap';
import { realClock } from '../../common/clock.js';
import { messageOf, UserError } from '../../common/errors.js';
import { describeLimit } from '../../common/limits.js';
import { aborted, withStop } from '../../common/signals.js';
import { oneLine } from '../../common/text.js';
import { HttpError, type HttpClient } from '../http/client.js';
import { childNamed, parseXml, type XmlElement } from '../http/xml.js';
import type { SoapVersion } from './message.js';

export interface SoapPort {
  service: string;
  name: string;
  version: SoapVersion;
  address: string;
}

export interface Description {
  wsdl: WSDL;
  /** The soap package does not keep which version a port speaks. */
  ports: SoapPort[];
  size: number;
}

const KEEP_MS = 10 * 60 * 1000;
const MOST_CACHED = 50;
const MOST_DOCUMENTS = 100;
const VERSIONS = new Map<string, SoapVersion>([
  ['http://schemas.xmlsoap.org/wsdl/soap/', '1.1'],
  ['http://schemas.xmlsoap.org/wsdl/soap12/', '1.2'],
]);

/** Resolves an address found in a WSDL. The WSDL's password goes only to its own origin. */
export function addressFrom(wsdlUrl: URL, address: string, base: string = wsdlUrl.href): string {
  const url = URL.canParse(address, base) ? new URL(address, base) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) {
    throw new UserError(`The WSDL at ${wsdlUrl.host} names an address that is not http or https`);
  }
  if (url.origin === wsdlUrl.origin && !url.username) {
    url.username = wsdlUrl.username;
    url.password = wsdlUrl.password;
  }
  return url.href;
}

function portsOf(definitions: XmlElement): SoapPort[] {
  const nameOf = (element: XmlElement): string => element.attributes.get('name') ?? '';
  const services = definitions.children.filter((child) => child.name === 'service');
  return services.flatMap((service) =>
    service.children.flatMap((port) => {
      const element = childNamed(port, 'address');
      const version = element && VERSIONS.get(element.namespace);
      if (!version) return [];
      const address = element.attributes.get('location') ?? '';
      return [{ service: nameOf(service), name: nameOf(port), version, address }];
    }),
  );
}

/** Fetches a WSDL and its imports, checking each before the soap package sees it. */
class Loader {
  private readonly ports: SoapPort[] = [];
  /** Where each document came from after redirects, which is what its imports are relative to. */
  private readonly sources = new Map<string, string>();
  private size = 0;

  constructor(
    private readonly client: HttpClient,
    private readonly url: URL,
    private readonly timeoutMs: number | undefined,
    private readonly stop: AbortSignal,
  ) {}

  async load(): Promise<Description> {
    const soap = await import('soap');
    const request = (url: string, _: unknown, done: (...result: unknown[]) => void): void => {
      this.fetch(url)
        .then((xml) => done(null, { status: 200 }, xml))
        .catch(done);
    };
    // The package ends a cycle of imports by what it finds here.
    const opened: Record<string, WSDL> = {};
    const options = {
      WSDL_CACHE: opened,
      httpClient: { request } as IHttpClient,
      // Left alone, the package opens any other kind of location as a local file.
      wsdl_options: {
        overrideImportLocation: (_: string, parent: string, location: string): string =>
          addressFrom(this.url, location, this.sources.get(parent)),
      },
    };
    const wsdl = new soap.WSDL(await this.fetch(this.url.href), this.url.href, options);
    opened[this.url.href] = wsdl;
    await new Promise<void>((resolve, reject) => {
      wsdl.onReady((error) => (error ? reject(error) : resolve()));
    });
    return { wsdl, ports: this.ports, size: this.size };
  }

  private async fetch(url: string): Promise<string> {
    const { client, timeoutMs } = this;
    if (this.sources.size === MOST_DOCUMENTS) {
      throw new Error(`it has more than ${MOST_DOCUMENTS} documents`);
    }
    const reply = await client.send({ url, method: 'GET', headers: [], timeoutMs }, this.stop);
    if (reply.status !== 200) {
      throw new HttpError(new URL(reply.url), `the status for the WSDL is ${reply.status}`);
    }
    this.sources.set(url, reply.url);
    this.size += reply.body.length;
    if (this.size > client.limits.replyBytes) {
      throw new Error(`it is too large; ${describeLimit(client.limits, 'replyBytes')}`);
    }
    this.ports.push(...portsOf(parseXml(reply.body)));
    return reply.body;
  }
}

function load(client: HttpClient, url: URL, timeoutMs?: number): Promise<Description> {
  return withStop([], async (signal, giveUp) => {
    const cancelDeadline = realClock.deadline(timeoutMs ?? client.limits.requestMs, giveUp);
    try {
      return await new Loader(client, url, timeoutMs, signal).load();
    } catch (error) {
      if (signal.aborted) throw client.timedOut(url, timeoutMs);
      if (error instanceof UserError) throw error;
      throw new UserError(`The WSDL at ${url.host} cannot be used: ${oneLine(messageOf(error))}`);
    } finally {
      cancelDeadline();
    }
  });
}

type Cache = LRUCache<string, Description, () => Promise<Description>>;
const caches = new WeakMap<HttpClient, Cache>();

function cacheOf(client: HttpClient): Cache {
  const cache: Cache =
    caches.get(client) ??
    new LRUCache({
      max: MOST_CACHED,
      maxSize: 2 * client.limits.replyBytes,
      sizeCalculation: ({ size }) => size,
      ttl: KEEP_MS,
      ignoreFetchAbort: true,
      fetchMethod: (_key, _stale, { context }) => context(),
    });
  caches.set(client, cache);
  return cache;
}

/** Calls that need the same WSDL share one download, so `stop` ends only this call's wait. */
export async function describeService(
  client: HttpClient,
  url: URL,
  timeoutMs: number | undefined,
  stop: AbortSignal,
): Promise<Description> {
  const description = await withStop([stop], async (signal) => {
    if (signal.aborted) return undefined;
    // With the timeout in the key, no call waits longer than its own.
    const loading = cacheOf(client).fetch(`${timeoutMs} ${url.href}`, {
      context: () => load(client, url, timeoutMs),
    });
    return Promise.race([loading, aborted(signal).then(() => undefined)]);
  });
  if (!description) throw new HttpError(url, 'it was stopped');
  return description;
}
