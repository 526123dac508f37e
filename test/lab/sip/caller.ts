import type { Caller, SipResponse } from '../phone.js';
import { SipCall } from './call.js';
import { Message, onTheWire, uniqueToken, uriOf, type Header } from './message.js';
import { LOOPBACK, Udp } from './udp.js';

export interface CallOptions {
  /** The switch's SIP port. */
  port: number;
  /** Goes into the URI unescaped, as does `from`. */
  number: string;
  from?: string;
  /** A string is sent as UTF-8, a Buffer byte for byte. */
  displayName?: string | Buffer;
  headers?: Record<string, string>;
  /** Takes each packet's mu-law samples in place of `heard`, which costs too much under load. */
  onAudio?: (samples: Uint8Array) => void;
}

export function placeCall(options: CallOptions): Caller {
  return new SipCaller(options);
}

class SipCaller extends SipCall implements Caller {
  readonly responses: SipResponse[] = [];
  private readonly responsesSeen = new Set<string>();
  private invite: Message | undefined;
  private mayCancel = false;

  constructor(options: CallOptions) {
    super();
    const { onAudio } = options;
    if (onAudio) this.media.earpiece.hearAudio = (packet) => onAudio(packet.payload);
    void this.dial(options);
  }

  hangUp(): void {
    if (this.ended) return;
    this.end();
    if (this.answered) this.sayBye();
    else if (this.mayCancel) this.cancel();
  }

  private async dial(options: CallOptions): Promise<void> {
    const { port, number, from = '5550100', displayName, headers = {} } = options;
    const [sip, rtp] = await Promise.all([Udp.open(), Udp.open()]);
    void this.closed.then(() => Promise.all([sip.close(), rtp.close()]));
    if (this.ended) return this.close();

    this.connect(sip, rtp, port);
    sip.onPacket = (packet) => {
      const message = Message.parse(packet);
      if (message?.header('Call-ID') === this.dialog.id) this.receive(message);
    };
    const name = displayName === undefined ? '' : `"${onTheWire(displayName)}" `;
    this.dialog.id = uniqueToken();
    this.dialog.local = `${name}<sip:${onTheWire(from)}@${LOOPBACK}>;tag=${uniqueToken()}`;
    this.dialog.target = `sip:${onTheWire(number)}@${LOOPBACK}:${port}`;
    this.dialog.remote = `<${this.dialog.target}>`;

    const request = this.newRequest('INVITE');
    request.headers.push(['Contact', this.contact]);
    for (const [header, value] of Object.entries(headers)) {
      request.headers.push([header, onTheWire(value)]);
    }
    this.invite = new Message(request.firstLine, request.headers, this.media.describe());
    this.transactions?.request(this.invite);
  }

  protected override onResponse(response: Message, status: number): void {
    if (response.method !== 'INVITE') return;
    this.note(response, status);
    if (status >= 300) return this.onRefusal(response);
    if (response.sdp) {
      this.media.learn(response.sdp);
      this.media.mouthpiece.start();
    }
    if (status >= 200) return this.onAnswer(response);

    // A CANCEL may not be sent before the first response, so an early hang-up has waited for it.
    if (this.ended && !this.mayCancel) this.cancel();
    this.mayCancel = true;
  }

  private note(response: Message, status: number): void {
    const text = response.toBuffer().toString('latin1');
    if (status === 100 || this.responsesSeen.has(text)) return;
    this.responsesSeen.add(text);
    this.responses.push({ status, reason: response.reason, sdp: response.sdp !== '' });
  }

  private onAnswer(response: Message): void {
    this.answered = true;
    this.dialog.remote = response.header('To');
    this.dialog.target = uriOf(response.header('Contact'));
    this.transactions?.request(this.newRequest('ACK', response.sequence));
    // The answer crossed our CANCEL.
    if (this.ended) this.sayBye();
  }

  private onRefusal(response: Message): void {
    this.followInvite('ACK', response.header('To'));
    // Early media that was sent before the refusal may still be waiting in the other socket.
    setImmediate(() => this.close());
  }

  private cancel(): void {
    this.followInvite('CANCEL', this.dialog.remote);
  }

  /** CANCEL, and the ACK of a refusal, belong to the INVITE's own transaction. */
  private followInvite(method: string, to: string): void {
    if (!this.invite) return;
    const headers: Header[] = [
      ...this.invite.pick('Via', 'Max-Forwards', 'From', 'Call-ID'),
      ['To', to],
      ['CSeq', `${this.invite.sequence} ${method}`],
    ];
    this.transactions?.request(new Message(`${method} ${this.invite.uri} SIP/2.0`, headers));
  }
}
