import { once } from 'node:events';
import { createServer, type AddressInfo, type BlockList, type Socket } from 'node:net';
import type { Cancel } from '../../common/clock.js';
import { messageOf, UserError } from '../../common/errors.js';
import type { Log } from '../../common/log.js';
import { SWITCH_PATIENCE_MS } from '../base-leg.js';
import type { OnAnswer } from '../dialler.js';
import type { CallHandler } from '../leg.js';
import { EventSocket, type EslEvent } from './event-socket.js';
import { FreeSwitchLeg, type FreeSwitchOptions } from './leg.js';

/** The number with which a call that ivrd has placed enters the dialplan. */
export const PLACED = 'ivrd-placed';

export interface FreeSwitchServerOptions extends FreeSwitchOptions {
  listen: { host: string; port: number };
  allow: BlockList;
  log: Log;
  onCall: CallHandler;
}

/** Takes FreeSWITCH's outbound event socket connections, one for each call. */
export class FreeSwitchServer {
  private readonly sockets = new Set<Socket>();
  private readonly expected = new Map<string, OnAnswer>();
  // Not modesl's Server, which keeps every connection that ended with an error.
  private readonly server = createServer((socket) => this.admit(socket));

  constructor(private readonly options: FreeSwitchServerOptions) {}

  get openSockets(): number {
    return this.sockets.size;
  }

  /** Resolves to the port. */
  async listen(): Promise<number> {
    const { listen, log } = this.options;
    try {
      await once(this.server.listen(listen), 'listening');
    } catch (error) {
      throw new UserError(`cannot listen for FreeSWITCH (IVRD_ESL_LISTEN): ${messageOf(error)}`);
    }
    this.server.on('error', (error) => log.error(`FreeSWITCH listener: ${error.message}`));
    return (this.server.address() as AddressInfo).port;
  }

  /** Sends a call that this controller is placing to `onAnswer`, and not to `onCall`. */
  expect(uuid: string, onAnswer: OnAnswer): Cancel {
    this.expected.set(uuid, onAnswer);
    return () => this.expected.delete(uuid);
  }

  async close(): Promise<void> {
    const closed = new Promise((resolve) => this.server.close(resolve));
    for (const socket of this.sockets) socket.destroy();
    await closed;
  }

  private admit(socket: Socket): void {
    const { allow, log } = this.options;
    const peer = socket.remoteAddress;
    if (!peer || !allow.check(peer, socket.remoteFamily === 'IPv6' ? 'ipv6' : 'ipv4')) {
      if (peer) log.warn(`refused a connection from ${peer}, which is not in IVRD_ESL_ALLOW`);
      socket.destroy();
      return;
    }
    // A watched conversation sends nothing, so only this shows that the switch has vanished.
    socket.setKeepAlive(true, SWITCH_PATIENCE_MS);
    this.sockets.add(socket);
    socket.on('close', () => this.sockets.delete(socket));
    const eventSocket = new EventSocket(socket);
    this.serve(eventSocket, socket, peer)
      .catch((error) => log.error(`FreeSWITCH call from ${peer}: ${messageOf(error)}`))
      .finally(() => eventSocket.close());
  }

  private async serve(eventSocket: EventSocket, socket: Socket, peer: string): Promise<void> {
    const { log } = this.options;
    const data = await eventSocket.connected;
    const uuid = data?.getHeader('Unique-ID');
    if (!data || !uuid || !/^[\w.@:+-]+$/.test(uuid)) {
      // A port check connects and leaves without a byte, which is no fault.
      if (socket.bytesRead === 0) return;
      const fault = eventSocket.fault ?? 'it sent no channel data';
      log.warn(`dropped a connection from ${peer} that is not a FreeSWITCH call: ${fault}`);
      return;
    }
    if (data.getHeader('Socket-Mode') !== 'async' || data.getHeader('Control') !== 'full') {
      throw new Error('the dialplan must run the socket application with "async full"');
    }

    const leg = new FreeSwitchLeg(eventSocket, uuid, this.options);
    leg.accept(data);
    await this.handOver(leg, data);
    if (eventSocket.fault && leg.gone.reason === 'switch-lost') {
      const fields = leg.callId ? { call: leg.callId } : {};
      log.error(`FreeSWITCH call from ${peer}: ${eventSocket.fault}`, fields);
    }
    await leg.conversationEnded;
  }

  private handOver(leg: FreeSwitchLeg, data: EslEvent): Promise<unknown> {
    const dialled = data.getHeader('Caller-Destination-Number') ?? '';
    if (dialled === PLACED && data.getHeader('variable_ivrd_placed') === leg.id) {
      // If nobody expects it, its attempt has been given up, or was made before a restart.
      return this.expected.get(leg.id)?.(leg) ?? leg.giveBack();
    }
    return this.options.onCall({
      leg,
      switchName: 'freeswitch',
      dialled,
      callerNumber: data.getHeader('Caller-Caller-ID-Number') ?? '',
      tenant: data.getHeader('variable_ivrd_tenant') ?? undefined,
      hasNext: Boolean(
        data.getHeader('variable_ivrd_untried') && data.getHeader('variable_ivrd_number'),
      ),
    });
  }
}
