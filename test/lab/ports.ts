import { randomInt } from 'node:crypto';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { LOOPBACK } from './sip/udp.js';

// Above the switches' RTP ports, and below those that the kernel gives out. So no other socket gets
// a port by chance before its server has started, or while it restarts.
const FIRST_PORT = 30_000;
const PORT_COUNT = 2700;

// Processes that share a network begin in different places.
let taken = randomInt(PORT_COUNT);

/** `tryOut` rejects for a port that is in use. */
async function freePort(tryOut: (port: number) => Promise<unknown>) {
  for (let tries = 1; ; tries++) {
    const port = FIRST_PORT + (taken++ % PORT_COUNT);
    try {
      await tryOut(port);
      return port;
    } catch (error) {
      if (tries === PORT_COUNT) throw error;
    }
  }
}

export function freeTcpPort(): Promise<number> {
  return freePort(async (port) => {
    const server = createServer().listen(port, LOOPBACK);
    await once(server, 'listening');
    await once(server.close(), 'close');
  });
}

export function freeUdpPort(): Promise<number> {
  return freePort(async (port) => {
    const socket = createSocket('udp4');
    try {
      await once(socket.bind(port, LOOPBACK), 'listening');
    } finally {
      await once(socket.close(), 'close');
    }
  });
}
