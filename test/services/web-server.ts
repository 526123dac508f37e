import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { DEFAULT_LIMITS, type Limits } from '../../src/common/limits.js';
import { HttpClient } from '../../src/services/http/client.js';

export interface Received {
  method: string;
  url: string;
  headers: IncomingHttpHeaders;
  bytes: Buffer;
  body: string;
  clientPort?: number;
  closed: boolean;
}

export const never = new AbortController().signal;

/** Call inside `describe`. The servers and clients that it makes are closed after each test. */
export function webLab() {
  const cleanUps: (() => void)[] = [];
  afterEach(() => cleanUps.splice(0).forEach((cleanUp) => cleanUp()));

  function newClient(limits: Partial<Limits> = {}) {
    const client = new HttpClient({ ...DEFAULT_LIMITS, ...limits });
    cleanUps.push(() => client.close());
    return client;
  }

  async function serve(answer: (response: ServerResponse, request: Received) => unknown) {
    const requests: Received[] = [];
    const server = createServer(async (request, response) => {
      const { method = '', url = '', headers, socket } = request;
      const bytes = await buffer(request).catch(() => Buffer.alloc(0));
      const body = bytes.toString();
      const clientPort = socket.remotePort;
      const received = { method, url, headers, bytes, body, clientPort, closed: false };
      response.on('close', () => (received.closed = true));
      requests.push(received);
      answer(response, received);
    });
    cleanUps.push(() => server.close().closeAllConnections());
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
    return { host, url: `http://${host}`, requests };
  }

  return { newClient, serve };
}
