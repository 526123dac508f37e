import { unescape } from 'node:querystring';
import type { Callee } from '../phone.js';
import { SipCall } from './call.js';
import { uniqueToken, uriOf, type Message } from './message.js';
import type { Udp } from './udp.js';

export class SipCallee extends SipCall implements Callee {
  readonly number: string;
  readonly from: string;
  private acknowledged = false;

  constructor(
    private readonly invite: Message,
    { sip, rtp, farPort }: { sip: Udp; rtp: Udp; farPort: number },
  ) {
    super();
    this.number = userOf(invite.uri);
    this.from = userOf(uriOf(invite.header('From')));
    this.dialog.id = invite.header('Call-ID');
    this.dialog.local = `${invite.header('To')};tag=${uniqueToken()}`;
    this.dialog.remote = invite.header('From');
    this.dialog.target = uriOf(invite.header('Contact'));
    this.connect(sip, rtp, farPort);
    this.media.learn(invite.sdp);
    this.transactions?.respond(invite.response(100));
  }

  ring(): void {
    if (this.undecided) this.respond(180);
  }

  sendEarlyMedia(): void {
    if (this.undecided) this.respondWithMedia(183);
  }

  answer(): void {
    if (!this.undecided) return;
    this.answered = true;
    this.respondWithMedia(200);
  }

  refuse(status: number): void {
    if (!this.undecided) return;
    this.respond(status);
    this.end();
  }

  hangUp(): void {
    if (this.ended) return;
    if (!this.answered) return this.refuse(603);
    this.end();
    // A BYE may not overtake the ACK of our answer.
    if (this.acknowledged) this.sayBye();
  }

  protected override onRequest(request: Message): void {
    if (request.method === 'CANCEL') {
      this.transactions?.respond(request.response(200, { to: this.dialog.local }));
      return this.refuse(487);
    }
    if (request.method === 'BYE' && this.undecided) this.respond(487);
    super.onRequest(request);
    if (request.method !== 'ACK' || request.sequence !== this.invite.sequence) return;
    this.acknowledged = true;
    if (!this.answered) this.close();
    else if (this.ended) this.sayBye();
  }

  private get undecided(): boolean {
    return !this.answered && !this.ended;
  }

  private respond(status: number, sdp = ''): void {
    const details = { to: this.dialog.local, contact: this.contact, sdp };
    this.transactions?.respond(this.invite.response(status, details));
  }

  private respondWithMedia(status: number): void {
    this.respond(status, this.media.describe());
    this.media.mouthpiece.start();
  }
}

function userOf(uri: string): string {
  return unescape(/^sips?:([^@]*)@/.exec(uri)?.[1] ?? '');
}
