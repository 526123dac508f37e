import { once } from 'node:events';
import { createServer } from 'node:net';
import { fault, ok, warning, type Finding, type Findings } from '../switches/examination.js';
import type { Address } from '../switches/freeswitch/examine/addresses.js';
import { askIvrd } from './running-ivrd.js';
import type { Site } from './site.js';

/** Resolves to nothing if ivrd could listen there. */
async function listenError(address: Address): Promise<NodeJS.ErrnoException | undefined> {
  // A call that comes in this instant goes to the fall-back, as it would have anyway.
  const server = createServer((socket) => socket.destroy());
  try {
    await once(server.listen(address), 'listening');
  } catch (error) {
    return error as NodeJS.ErrnoException;
  }
  await once(server.close(), 'close');
  return undefined;
}

function portFinding(setting: string, address: Address, error?: NodeJS.ErrnoException): Finding {
  const place = `${address.host}:${address.port} (${setting})`;
  if (!error) return ok(`${place} is free`);
  if (error.code === 'EADDRINUSE') {
    return fault(
      `${place} is in use, and no ivrd answers at IVRD_HTTP_LISTEN`,
      `Stop the program that "ss -ltnp sport = :${address.port}" shows, or change ${setting}.`,
    );
  }
  const advice =
    error.code === 'EACCES' ? 'Choose a port above 1023.' : 'Give an address of this machine.';
  return fault(`ivrd cannot listen on ${place}: ${error.code ?? error.message}`, advice);
}

export async function* examinePorts({ httpListen, eslListen }: Site): Findings {
  const isSame = httpListen.host === eslListen.host && httpListen.port === eslListen.port;
  if (isSame && httpListen.port !== 0) {
    yield fault('IVRD_HTTP_LISTEN and IVRD_ESL_LISTEN are the same', 'Give each its own port.');
    return;
  }
  const httpError = await listenError(httpListen);
  const eslError = await listenError(eslListen);
  const running = httpError?.code === 'EADDRINUSE' ? await askIvrd(httpListen) : undefined;
  if (!running) {
    yield portFinding('IVRD_HTTP_LISTEN', httpListen, httpError);
    yield portFinding('IVRD_ESL_LISTEN', eslListen, eslError);
    return;
  }

  const place = `${httpListen.host}:${httpListen.port}`;
  yield ok(`ivrd serve runs at ${place}: ${running.status}, live calls: ${running.liveCalls}`);
  for (const problem of running.problems) {
    yield warning(`it reports: ${problem}`, 'See its log. If .env has changed, restart it.');
  }
  if (eslListen.port !== 0 && eslError?.code !== 'EADDRINUSE') {
    yield fault(
      `that ivrd does not listen on ${eslListen.host}:${eslListen.port} (IVRD_ESL_LISTEN)`,
      "If .env has changed, restart it. If it is another site's, change IVRD_HTTP_LISTEN.",
    );
  }
}
