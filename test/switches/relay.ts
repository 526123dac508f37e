import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';
import { Transform } from 'node:stream';

export interface Chunk {
  /** Whether it came from the side that opened the connection. */
  fromClient: boolean;
  bytes: Buffer;
}

/** Forwards loopback connections to one port, and lets a test overhear them or break them. */
export class Relay {
  port = 0;
  /** What has passed, for each connection. */
  conversations: Chunk[][] = [];
  /** The next request that matches is delivered this much later, so that others overtake it. */
  delayNext?: { request: RegExp; ms: number };
  private readonly sockets = new Set<Socket>();
  private readonly server = createServer({ noDelay: true }, (client) => this.forward(client));

  private constructor(private readonly targetPort: number) {}

  static async to(targetPort: number) {
    const relay = new Relay(targetPort);
    await once(relay.server.listen(0, '127.0.0.1'), 'listening');
    relay.port = (relay.server.address() as AddressInfo).port;
    return relay;
  }

  /** As a crash at either end would look to the other. */
  reset() {
    for (const socket of this.sockets) {
      if (socket.writable && !socket.connecting) socket.resetAndDestroy();
      else socket.destroy();
    }
  }

  async close() {
    for (const socket of this.sockets) socket.destroy();
    await new Promise((resolve) => this.server.close(resolve));
  }

  private forward(client: Socket) {
    const server = connect({ port: this.targetPort, host: '127.0.0.1', noDelay: true });
    const conversation: Chunk[] = [];
    this.conversations.push(conversation);
    for (const [from, to] of [
      [client, server],
      [server, client],
    ]) {
      this.sockets.add(from);
      from.on('data', (bytes) => {
        // FreeSWITCH says goodbye to a controller that has left, which never hears it.
        if (!to.readableEnded) conversation.push({ fromClient: from === client, bytes });
      });
      from.on('error', () => to.destroy());
      from.on('close', () => this.sockets.delete(from));
      from.pipe(this.delayer()).pipe(to);
    }
  }

  private delayer() {
    return new Transform({
      transform: (bytes, _encoding, pass) => {
        const delay = this.delayNext;
        if (!delay?.request.test(bytes.toString())) return pass(null, bytes);
        this.delayNext = undefined;
        setTimeout(pass, delay.ms, null, bytes);
      },
    });
  }
}
