// The only file that imports modesl, whose faults it contains. It patches private methods, so the
// version is pinned.
import { Socket } from 'node:net';
import modesl from 'modesl';
import { realClock } from '../../common/clock.js';
import { messageOf } from '../../common/errors.js';
import { SWITCH_PATIENCE_MS } from '../base-leg.js';
import { EventWaiters } from '../event-waiters.js';
import { MAX_FRAME_BYTES, parseHeaders } from './headers.js';

export type EslEvent = modesl.Event;

// modesl's own header parser throws on a Latin-1 caller name, and nothing there catches it.
modesl.Parser.prototype._parseHeaderText = parseHeaders;

const parseData = modesl.Parser.prototype._onData;
modesl.Parser.prototype._onData = function (data) {
  try {
    if (this.buffer.length > MAX_FRAME_BYTES) throw new Error('a frame has no end');
    parseData.call(this, data);
  } catch (error) {
    this.emit('error', error);
  }
};

class Connection extends modesl.Connection {
  /** modesl would subscribe with no filter, and so receive the events of every call. */
  override subscribe(_events: string[], onDone?: () => void): void {
    onDone?.();
  }

  /** One write for a command, not one for each line. */
  override send(command: string, headers?: Record<string, string>): void {
    this.socket?.cork();
    super.send(command, headers);
    this.socket?.uncork();
  }
}

const CLOSED_REPLY = '-ERR the event socket has closed';

export interface Login {
  host: string;
  port: number;
  password: string;
}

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

  private readonly closing = new AbortController();
  private readonly connection: Connection;
  private readonly socket: Socket;
  private readonly pending = new Set<() => void>();

  constructor(peer: Socket | Login) {
    this.connection =
      peer instanceof Socket
        ? new Connection(peer)
        : new Connection(peer.host, peer.port, peer.password);
    const socket = this.connection.socket as Socket;
    this.socket = socket;
    socket.setNoDelay(true);
    // modesl reports no end after a socket error, so the socket's own events decide.
    socket.on('end', () => this.close());
    socket.on('close', () => this.close());
    this.connection.on('error', (error) => this.fail(messageOf(error) || 'the connection failed'));
    this.connection.on('esl::event::auth::fail', () => {
      this.fail('it refused the password in IVRD_ESL_URL');
    });
    this.connection.on('esl::event::**', (event, frame) => this.receive(event, frame));
    this.connected = this.awaitReply<EslEvent | undefined>('connect', undefined, (resolve) => {
      this.connection.on('esl::ready', () => resolve(this.connection.getInfo() ?? undefined));
    });
  }

  get closed(): AbortSignal {
    return this.closing.signal;
  }

  get localAddress(): string | undefined {
    return this.socket.localAddress;
  }

  /** Also carries `sendmsg`: modesl's `execute` ignores the leg and shifts the queue of replies. */
  command(line: string, headers: Record<string, string> = {}): Promise<string> {
    refuseLineBreaks(line, ...Object.values(headers));
    return this.awaitReply(line, CLOSED_REPLY, (resolve) => {
      this.connection.sendRecv(line, headers, (reply) => {
        resolve(reply.getHeader('Reply-Text') ?? '');
      });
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
    this.socket.destroy();
    for (const abandon of this.pending) abandon();
  }

  fail(fault: string): void {
    if (this.closed.aborted) return;
    this.fault = fault;
    this.close();
  }

  private receive(event: EslEvent, frame?: modesl.Frame): void {
    if (this.closed.aborted) return;
    const type = frame?.['Content-Type'];
    if (type === 'text/disconnect-notice') this.onDisconnectNotice?.();
    if (type === 'text/rude-rejection') this.fail('its apply-inbound-acl refuses this address');
    if (type !== 'text/event-json') return;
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

/** A blank line would start a second command, with the run of the whole switch. */
function refuseLineBreaks(...texts: string[]): void {
  if (texts.some((text) => /[\r\n\0]/.test(text))) {
    throw new Error('a FreeSWITCH command may not contain a line break');
  }
}
