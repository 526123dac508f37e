// The only file that imports modesl, whose faults it contains. It replaces private methods, so the
// version is pinned.
import type { Socket } from 'node:net';
import modesl from 'modesl';
import { Frame, MAX_FRAME_BYTES } from './frames.js';

const parser = modesl.Parser.prototype;
const parseData = parser._onData;

parser._onData = function (data) {
  try {
    if (this.buffer.length > MAX_FRAME_BYTES) throw new Error('a frame has no end');
    parseData.call(this, data);
  } catch (error) {
    this.emit('error', error);
  }
};

parser._indexOfHeaderEnd = function () {
  return this.buffer.indexOf('\n\n');
};

// modesl's own header parser throws on a Latin-1 caller name, and nothing there catches it.
parser._parseHeaderText = (text) => {
  const frame = new Frame(text);
  return { 'Content-Length': frame.bodyBytes, frame };
};

// Building modesl's own Event takes time in the square of its headers.
parser._parseEvent = function ({ frame }: modesl.Head<Frame>, body = '') {
  frame.body = body;
  this.emit('esl::event', frame);
};

export interface Login {
  host: string;
  port: number;
  password: string;
}

/** Cuts the stream into frames, and pairs replies with their commands. */
export class Connection extends modesl.Connection<Frame> {
  onFrame?: (frame: Frame) => void;

  static open(peer: Socket | Login): Connection {
    if ('password' in peer) return new Connection(peer.host, peer.port, peer.password);
    return new Connection(peer);
  }

  /** modesl would subscribe with no filter, and so receive the events of every call. */
  override subscribe(): void {}

  /** One write for all the commands of a turn. modesl makes one for each line. */
  override send(command: string, headers?: Record<string, string> | null): void {
    const { socket } = this;
    if (!socket) return;
    if (!socket.writableCorked) {
      socket.cork();
      setImmediate(() => socket.uncork());
    }
    let text = `${command}\n`;
    for (const [name, value] of Object.entries(headers ?? {})) text += `${name}:${value}\n`;
    socket.write(`${text}\n`);
  }

  /** For the command that was just sent, whose headers gave the length. */
  sendBody(body: string): void {
    this.socket?.write(body);
  }

  override _onEvent(frame: Frame): void {
    if (frame.type === 'command/reply') this.cmdCallbackQueue.shift()?.(frame);
    if (frame.type === 'api/response') this.apiCallbackQueue.shift()?.(frame);
    this.onFrame?.(frame);
  }
}
