import { createSocket } from 'node:dgram';
import { once } from 'node:events';

export const LOOPBACK = '127.0.0.1';

/** A socket on a free port that talks to loopback only, whatever address a message names. */
export class Udp {
  /** By all the phones of this process. */
  static packetsSent = 0;
  onPacket: (packet: Buffer, fromPort: number) => void = () => {};
  // With no look-up to wait for, a packet has left when `send` returns.
  private readonly socket = createSocket({
    type: 'udp4',
    lookup: (address, _options, found) => found(null, address, 4),
  });
  private closing: Promise<void> | undefined;

  static async open(): Promise<Udp> {
    const udp = new Udp();
    udp.socket.on('message', (packet, from) => udp.onPacket(packet, from.port));
    const listening = once(udp.socket, 'listening');
    udp.socket.bind(0, LOOPBACK);
    await listening;
    return udp;
  }

  get port(): number {
    return this.socket.address().port;
  }

  send(packet: Buffer, port: number): void {
    if (this.closing) return;
    this.socket.send(packet, port, LOOPBACK);
    Udp.packetsSent++;
  }

  close(): Promise<void> {
    this.onPacket = () => {};
    this.closing ??= new Promise((closed) => this.socket.close(closed));
    return this.closing;
  }
}
