// The parts of modesl 1.2.1 that ivrd uses; it ships no types.
declare module 'modesl' {
  import type { Socket } from 'node:net';

  namespace modesl {
    class Event {
      getHeader(name: string): string | null;
      getBody(): string;
    }

    class Parser {
      buffer: Buffer;
      emit(name: 'error', error: unknown): void;
      _onData: (this: Parser, data: Buffer) => void;
      _parseHeaderText: (text: string) => Record<string, string | number>;
    }

    class Connection {
      constructor(socket: Socket);
      constructor(host: string, port: number, password: string);
      socket: Socket | null;
      getInfo(): Event | null;
      send(command: string, headers?: Record<string, string>): void;
      sendRecv(
        command: string,
        headers: Record<string, string>,
        onReply: (reply: Event) => void,
      ): void;
      api(command: string, args: string, onReply: (reply: Event) => void): void;
      subscribe(events: string[], onDone?: () => void): void;
      on(name: 'error', listener: (error: unknown) => void): void;
      on(name: 'esl::ready' | 'esl::event::auth::fail', listener: () => void): void;
      on(name: 'esl::event::**', listener: (event: Event, frame?: Frame) => void): void;
    }

    type Frame = Record<string, string | undefined>;
  }

  export default modesl;
}
