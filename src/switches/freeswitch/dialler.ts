import { realClock } from '../../common/clock.js';
import { messageOf } from '../../common/errors.js';
import type { Log } from '../../common/log.js';
import { Stop } from '../../common/stop.js';
import { addressOf, portOf, type Dialler, type OnAnswer, type Unplaced } from '../dialler.js';
import type { RingRequest } from '../leg.js';
import { stayConnected } from '../stay-connected.js';
import { EventSocket } from './event-socket.js';
import { place } from './place.js';
import type { FreeSwitchServer } from './server.js';

const PING_INTERVAL_MS = 5000;
const ANY_ADDRESS = ['0.0.0.0', '::'];

export interface FreeSwitchDiallerOptions {
  /** With the password. */
  url: URL;
  dialTemplate: string;
  server: FreeSwitchServer;
  /** Where FreeSWITCH reaches `server`. */
  callback: { host: string; port: number };
  log: Log;
}

/** The inbound event socket. It only rings: an answered call connects to ivrd like any other. */
export class FreeSwitchDialler implements Dialler {
  readonly kind = 'freeswitch';
  readonly address: string;
  connected = false;
  private readonly name: string;
  private readonly closing = new Stop();
  private socket?: EventSocket;
  private running?: Promise<void>;

  constructor(private readonly options: FreeSwitchDiallerOptions) {
    this.address = addressOf(options.url);
    this.name = `FreeSWITCH at ${this.address}`;
  }

  start(): void {
    const { name, closing, options } = this;
    const serve = (): Promise<string> => this.serve();
    const client = { name, serve, explain: messageOf, log: options.log };
    this.running = stayConnected(client, closing.signal);
  }

  async close(): Promise<void> {
    this.closing.abort('closed');
    this.socket?.close();
    await this.running;
  }

  place(
    request: RingRequest,
    stop: AbortSignal,
    onAnswer: OnAnswer,
  ): Promise<Unplaced | undefined> {
    const { socket } = this;
    if (!socket || !this.connected) return Promise.resolve({ cause: 'switch-lost' });
    const { server, dialTemplate: template, callback } = this.options;
    const host = ANY_ADDRESS.includes(callback.host) ? socket.localAddress : callback.host;
    // Through whichever connection there is by then.
    const api = async (line: string): Promise<string> =>
      this.connected && this.socket ? this.socket.api(line) : '';
    const placing = { socket, api, server, template, callback: `${host}:${callback.port}` };
    return place({ ...placing, request, stop }, onAnswer);
  }

  private async serve(): Promise<string> {
    const { url, log } = this.options;
    const socket = new EventSocket({
      host: url.hostname.replace(/^\[|\]$/g, ''),
      port: portOf(url),
      password: decodeURIComponent(url.password),
    });
    this.socket = socket;
    const reason = (): string => socket.fault ?? 'it closed the connection';
    await socket.connected;
    await socket.command('filter Job-Command originate');
    await socket.command('event json BACKGROUND_JOB');
    if (socket.closed.aborted) throw new Error(reason());

    this.connected = true;
    log.info(`connected to ${this.name}, for outbound calls`);
    // A command that gets no reply closes the socket.
    while (!socket.closed.aborted) {
      await realClock.sleep(PING_INTERVAL_MS, socket.closed);
      await socket.api('uptime');
    }
    this.connected = false;
    return reason();
  }
}
