import { createSocket } from 'node:dgram';
import { once } from 'node:events';

export const LOOPBACK = '127.0.0.1';

/** A socket on a free port that talks to loopback only, whatever address a message names. */
export class Udp {
  onPacket: (packet: Buffer, fromPort: number) => void = () => {};
  private readonly socket = createSocket('udp4');
  private lastSend: Promise<unknown> = Promise.resolve();
  private closing: Promise<void> | undefined;

  static async open(): Promise<Udp> {
    const udp = new Udp();
    udp.socket.on('message', (packet, from) => udp.onPacket(packet, from.port));
    udp.socket.bind(0, LOOPBACK);
    await once(udp.socket, 'listening');
    return udp;
  }

  get port(): number {
    return this.socket.address().port;
  }

  send(packet: Buffer, port: number): void {
    if (this.closing) return;
    this.lastSend = new Promise((sent) => this.socket.send(packet, port, LOOPBACK, sent));
  }

  /** Lets the last packet out first: it is usually an ACK or the answer to a BYE. */
  close(): Promise<void> {
    this.onPacket = () => {};
    this.closing ??= this.lastSend.then(() => new Promise((closed) => this.socket.close(closed)));
    return this.closing;
  }
}
