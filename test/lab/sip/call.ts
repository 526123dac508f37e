import type { Heard, Phone } from '../phone.js';
import { Media } from './media.js';
import { Message, uniqueToken, type Header } from './message.js';
import { Transactions } from './transactions.js';
import { LOOPBACK, type Udp } from './udp.js';

/** How long an ended call waits for the far end to agree. A killed switch never does. */
const GOODBYE_MS = 3000;

/** What a caller and a callee share: the media, and the requests inside a dialog. */
export abstract class SipCall implements Phone {
  answered = false;
  ended = false;
  private markClosed = () => {};
  /** Resolves when the last message has been exchanged and no timer is left. */
  readonly closed = new Promise<void>((resolve) => (this.markClosed = resolve));

  protected readonly media = new Media();
  protected readonly dialog = { id: '', local: '', remote: '', target: '' };
  protected transactions: Transactions | undefined;
  protected contact = '';
  private address = '';
  private sequence = 0;
  private saidBye = false;
  private goodbyeTimer: NodeJS.Timeout | undefined;

  get heard(): Heard[] {
    return this.media.earpiece.listener.heard;
  }

  get keysHeard(): string {
    return this.media.earpiece.keys;
  }

  press(keys: string, timing = { toneMs: 100, gapMs: 100 }): Promise<void> {
    return this.media.mouthpiece.press(keys, timing.toneMs, timing.gapMs);
  }

  speak(sound: number | 'silence' | 'nothing'): void {
    this.media.mouthpiece.speak(sound);
  }

  recite(samples: Int16Array): void {
    this.media.mouthpiece.recite(samples);
  }

  abstract hangUp(): void;

  receive(message: Message): void {
    if (!this.transactions?.admit(message)) return;
    if (!message.status) this.onRequest(message);
    else if (message.status >= 200 && message.method === 'BYE') this.close();
    else this.onResponse?.(message, message.status);
  }

  protected onResponse?(response: Message, status: number): void;

  protected onRequest(request: Message): void {
    this.media.learn(request.sdp);
    if (request.method === 'ACK') return;
    const wantsSdp = request.method === 'INVITE' || request.sdp !== '';
    if (wantsSdp && this.ended) return this.transactions?.respond(request.response(481));

    const sdp = wantsSdp ? this.media.describe() : '';
    this.transactions?.respond(request.response(200, { contact: this.contact, sdp }));
    // Audio that was sent before the BYE may still be waiting in the other socket.
    if (request.method === 'BYE') setImmediate(() => this.close());
  }

  protected connect(sip: Udp, rtp: Udp, farPort: number): void {
    this.address = `${LOOPBACK}:${sip.port}`;
    this.contact = `<sip:phone@${this.address}>`;
    this.transactions = new Transactions(sip, farPort, () => this.close());
    this.media.attach(rtp);
  }

  protected newRequest(method: string, sequence = ++this.sequence): Message {
    const headers: Header[] = [
      ['Via', `SIP/2.0/UDP ${this.address};branch=z9hG4bK${uniqueToken()};rport`],
      ['Max-Forwards', '70'],
      ['From', this.dialog.local],
      ['To', this.dialog.remote],
      ['Call-ID', this.dialog.id],
      ['CSeq', `${sequence} ${method}`],
    ];
    return new Message(`${method} ${this.dialog.target} SIP/2.0`, headers);
  }

  protected sayBye(): void {
    if (this.saidBye) return;
    this.saidBye = true;
    this.transactions?.request(this.newRequest('BYE'));
  }

  /** The call is over for the person; the signalling may need a little longer. */
  protected end(): void {
    if (this.ended) return;
    this.ended = true;
    this.media.close();
    this.goodbyeTimer = setTimeout(() => this.close(), GOODBYE_MS);
  }

  protected close(): void {
    this.end();
    clearTimeout(this.goodbyeTimer);
    this.transactions?.close();
    this.transactions = undefined;
    this.markClosed();
  }
}
