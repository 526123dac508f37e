// The parts of modesl 1.2.1 that ivrd uses; it ships no types.
declare module 'modesl' {
  import type { Socket } from 'node:net';

  namespace modesl {
    /** What the parser holds on to until a frame's body has come. */
    interface Head<Frame> {
      'Content-Length': number;
      frame: Frame;
    }

    class Parser {
      buffer: Buffer;
      emit(name: 'error' | 'esl::event', value: unknown): void;
      _onData: (this: Parser, data: Buffer) => void;
      _indexOfHeaderEnd: (this: Parser) => number;
      _parseHeaderText: (text: string) => Head<unknown>;
      _parseEvent(this: Parser, head: Head<unknown>, body?: string): void;
    }

    class Connection<Frame> {
      constructor(socket: Socket);
      constructor(host: string, port: number, password: string);
      socket: Socket | null;
      cmdCallbackQueue: ((reply: Frame) => void)[];
      apiCallbackQueue: ((reply: Frame) => void)[];
      send(command: string, headers?: Record<string, string> | null): void;
      sendRecv(
        command: string,
        headers: Record<string, string>,
        onReply: (reply: Frame) => void,
      ): void;
      api(command: string, args: string, onReply: (reply: Frame) => void): void;
      subscribe(events: string[], onDone?: () => void): void;
      on(name: 'error', listener: (error: unknown) => void): void;
      _onEvent(frame: Frame): void;
    }
  }

  export default modesl;
}
