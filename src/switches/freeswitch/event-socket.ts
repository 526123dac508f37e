import type { Socket } from 'node:net';
import { realClock } from '../../common/clock.js';
import { messageOf } from '../../common/errors.js';
import { Stop } from '../../common/stop.js';
import { SWITCH_PATIENCE_MS } from '../base-leg.js';
import { EventWaiters } from '../event-waiters.js';
import { Connection, type Login } from './connection.js';
import { JsonEvent, type EslEvent, type Frame } from './frames.js';

export type { EslEvent, Login };

const LINE_BREAK = /[\r\n\0]/;
const CLOSED_REPLY = '-ERR the event socket has closed';

/** One connection from FreeSWITCH or to it. Commands resolve to its reply, `+OK…` or `-ERR…`. */
export class EventSocket {
  readonly events = new EventWaiters<EslEvent>();
  /**
   * Resolves to the caller's channel data, or to nothing when the peer is no FreeSWITCH. A login
   * has no data, and has succeeded if the socket is still open.
   */
  readonly connected: Promise<EslEvent | undefined>;
  onEvent?: (event: EslEvent) => void;
  /** FreeSWITCH says that the caller's channel has ended. Its last events may still follow. */
  onDisconnectNotice?: () => void;
  /** May close the socket, and the command is then not sent. */
  beforeCommand?: () => void;
  /** Why the socket closed, unless ivrd closed it or the peer did so cleanly. */
  fault?: string;

  private readonly closing = new Stop();
  private readonly connection: Connection;
  private readonly socket: Socket;
  private onGreeting?: (frame: Frame) => void;
  private readonly pending = new Set<() => void>();

  constructor(peer: Socket | Login) {
    this.connection = Connection.open(peer);
    const socket = this.connection.socket as Socket;
    this.socket = socket;
    socket.setNoDelay(true);
    // modesl reports no end after a socket error, so the socket's own events decide.
    socket.on('end', () => this.close());
    socket.on('close', () => this.close());
    this.connection.on('error', (error) => this.fail(messageOf(error) || 'the connection failed'));
    this.connection.onFrame = (frame): void => this.receive(frame);
    this.connected = 'password' in peer ? this.logIn(peer.password) : this.awaitChannelData();
  }

  get closed(): AbortSignal {
    return this.closing.signal;
  }

  get localAddress(): string | undefined {
    return this.socket.localAddress;
  }

  /** Also carries `sendmsg`: modesl's `execute` ignores the leg and shifts the queue of replies. */
  command(line: string, headers: Record<string, string> = {}, body = ''): Promise<string> {
    refuseLineBreaks(line, body, ...Object.values(headers));
    const allHeaders = body ? { ...headers, ...headersOf(body) } : headers;
    return this.awaitReply(line, CLOSED_REPLY, (resolve) => {
      this.connection.sendRecv(line, allHeaders, (reply) => {
        resolve(reply.getHeader('Reply-Text') ?? '');
      });
      if (body) this.connection.sendBody(body);
    });
  }

  /** For quick commands only: FreeSWITCH holds back all events while one runs. */
  api(line: string): Promise<string> {
    refuseLineBreaks(line);
    return this.awaitReply(line, CLOSED_REPLY, (resolve) => {
      this.connection.api(line, '', (reply) => resolve(reply.getBody().trim()));
    });
  }

  /** A caller who is still in the socket application goes on to the dialplan's fall-back. */
  close(): void {
    this.closing.abort('closed');
    // Commands of this turn are still waiting to be written together.
    this.socket.uncork();
    this.socket.destroy();
    for (const abandon of this.pending) abandon();
  }

  fail(fault: string): void {
    if (this.closed.aborted) return;
    this.fault = fault;
    this.close();
  }

  private async awaitChannelData(): Promise<EslEvent | undefined> {
    // modesl has sent `connect` already.
    const reply = await this.awaitGreeting();
    return reply?.getHeader('Event-Name') === 'CHANNEL_DATA' ? reply : undefined;
  }

  private async logIn(password: string): Promise<undefined> {
    const greeting = await this.awaitGreeting();
    if (greeting?.type !== 'auth/request') this.fail('it did not ask for a password');
    if (LINE_BREAK.test(password)) this.fail('the password in IVRD_ESL_URL has a line break');
    if (this.closed.aborted) return;
    const reply = await this.command(`auth ${password}`);
    if (!reply.startsWith('+OK')) this.fail('it refused the password in IVRD_ESL_URL');
  }

  private awaitGreeting(): Promise<Frame | undefined> {
    return this.awaitReply<Frame | undefined>('connect', undefined, (resolve) => {
      this.onGreeting = resolve;
    });
  }

  private receive(frame: Frame): void {
    if (this.closed.aborted) return;
    if (frame.type === 'text/disconnect-notice') this.onDisconnectNotice?.();
    if (frame.type === 'text/rude-rejection') {
      this.fail('its apply-inbound-acl refuses this address');
    }
    this.onGreeting?.(frame);
    this.onGreeting = undefined;
    if (frame.type !== 'text/event-json') return;
    const event = new JsonEvent(frame.body);
    this.events.dispatch(event);
    this.onEvent?.(event);
  }

  /** modesl throws on a command after the close, and never calls back those that were waiting. */
  private awaitReply<T>(
    line: string,
    whenClosed: T,
    send: (resolve: (reply: T) => void) => void,
  ): Promise<T> {
    this.beforeCommand?.();
    if (this.closed.aborted) return Promise.resolve(whenClosed);
    return new Promise((resolve) => {
      const settle = (reply: T): void => {
        cancelDeadline();
        this.pending.delete(abandon);
        resolve(reply);
      };
      const abandon = (): void => settle(whenClosed);
      const cancelDeadline = realClock.deadline(SWITCH_PATIENCE_MS, () => {
        this.fail(`no reply to "${line.split(' ', 1)[0]}" within ${SWITCH_PATIENCE_MS} ms`);
      });
      this.pending.add(abandon);
      send(settle);
    });
  }
}

function headersOf(body: string): Record<string, string> {
  return { 'content-type': 'text/plain', 'content-length': String(Buffer.byteLength(body)) };
}

/** A blank line would start a second command, with the run of the whole switch. */
function refuseLineBreaks(...texts: string[]): void {
  if (texts.some((text) => LINE_BREAK.test(text))) {
    throw new Error('a FreeSWITCH command may not contain a line break');
  }
}
