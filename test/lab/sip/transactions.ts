import type { Message } from './message.js';
import type { Udp } from './udp.js';

const REPEAT_EVERY_MS = 500;
const GIVE_UP_AFTER_MS = 16_000;

/** Makes UDP reliable for one call: repeats our messages, and absorbs the far end's repeats. */
export class Transactions {
  private readonly repeating = new Map<string, NodeJS.Timeout>();
  private readonly lastResponses = new Map<string, Message>();

  constructor(
    private readonly udp: Udp,
    private readonly farPort: number,
    private readonly onNoReply: () => void,
  ) {}

  /** Repeats a request until its response comes. ACK has none. */
  request(request: Message): void {
    this.send(request);
    if (request.method !== 'ACK') this.repeat(`response ${request.header('CSeq')}`, request);
  }

  /** Repeats the final response to an INVITE until its ACK comes. */
  respond(response: Message): void {
    this.send(response);
    this.lastResponses.set(response.header('CSeq'), response);
    if (response.method === 'INVITE' && Number(response.status) >= 200) {
      this.repeat(`ack ${response.sequence}`, response);
    }
  }

  /** False for a repeated request, which gets its last response again. */
  admit(message: Message): boolean {
    if (message.status) {
      this.stopRepeating(`response ${message.header('CSeq')}`);
      return true;
    }
    if (message.method === 'ACK') this.stopRepeating(`ack ${message.sequence}`);
    const earlier = this.lastResponses.get(message.header('CSeq'));
    if (earlier) this.send(earlier);
    return !earlier;
  }

  close(): void {
    for (const awaited of this.repeating.keys()) this.stopRepeating(awaited);
  }

  private send(message: Message): void {
    this.udp.send(message.toBuffer(), this.farPort);
  }

  private repeat(awaited: string, message: Message): void {
    this.stopRepeating(awaited);
    let waitedMs = 0;
    const timer = setInterval(() => {
      waitedMs += REPEAT_EVERY_MS;
      if (waitedMs < GIVE_UP_AFTER_MS) return this.send(message);
      this.stopRepeating(awaited);
      this.onNoReply();
    }, REPEAT_EVERY_MS);
    this.repeating.set(awaited, timer);
  }

  private stopRepeating(awaited: string): void {
    clearInterval(this.repeating.get(awaited));
    this.repeating.delete(awaited);
  }
}
