import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { LOOPBACK, Udp } from './sip/udp.js';

export async function freeTcpPort(): Promise<number> {
  const server = createServer().listen(0, LOOPBACK);
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

export async function freeUdpPort(): Promise<number> {
  const udp = await Udp.open();
  const { port } = udp;
  await udp.close();
  return port;
}
