import type { Callee } from '../phone.js';
import { SipCallee } from './callee.js';
import { Message } from './message.js';
import { Udp } from './udp.js';

/** Every phone that the switch can call, behind one SIP port. */
export class Callees {
  readonly port: number;
  /** In order of arrival. A test may empty it. */
  readonly calls: Callee[] = [];
  /** Promises, because a call's next message can arrive while its RTP socket is opening. */
  private readonly byCallId = new Map<string, Promise<SipCallee>>();

  private constructor(private readonly sip: Udp) {
    this.port = sip.port;
    sip.onPacket = (packet, farPort) => {
      const message = Message.parse(packet);
      if (message) this.route(message, farPort);
    };
  }

  static async listen(): Promise<Callees> {
    return new Callees(await Udp.open());
  }

  /** Hangs up whatever is left. */
  async close(): Promise<void> {
    for (const call of this.calls) call.hangUp();
    // The map's iterator also reaches the calls that arrive meanwhile.
    for (const opening of this.byCallId.values()) {
      const callee = await opening;
      callee.hangUp();
      await callee.closed;
    }
    await this.sip.close();
  }

  private route(message: Message, farPort: number): void {
    const callId = message.header('Call-ID');
    const known = this.byCallId.get(callId);
    if (known) return void known.then((callee) => callee.receive(message));
    if (message.status || message.method === 'ACK') return;

    if (message.method === 'INVITE' && !message.header('To').includes(';tag=')) {
      this.byCallId.set(callId, this.accept(message, farPort));
    } else {
      const status = message.method === 'OPTIONS' ? 200 : 481;
      this.sip.send(message.response(status).toBuffer(), farPort);
    }
  }

  private async accept(invite: Message, farPort: number): Promise<SipCallee> {
    const callee = new SipCallee(invite, { sip: this.sip, rtp: await Udp.open(), farPort });
    this.calls.push(callee);
    void callee.closed.then(() => this.byCallId.delete(invite.header('Call-ID')));
    return callee;
  }
}
