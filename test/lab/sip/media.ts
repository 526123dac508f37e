import { Earpiece } from './earpiece.js';
import { Mouthpiece } from './mouthpiece.js';
import { decodeRtp, encodeRtp, PACKET_MS, PCMU } from './rtp.js';
import { LOOPBACK, type Udp } from './udp.js';

/** A call's RTP socket, and the SDP that describes it. */
export class Media {
  readonly earpiece = new Earpiece();
  readonly mouthpiece = new Mouthpiece((packet) => {
    if (this.farPort) this.udp?.send(encodeRtp(packet), this.farPort);
  });
  private udp: Udp | undefined;
  private farPort = 0;

  attach(udp: Udp): void {
    this.udp = udp;
    udp.onPacket = (bytes) => {
      const packet = decodeRtp(bytes);
      if (packet?.type === PCMU) this.earpiece.hearAudio(packet);
      if (packet?.type === this.mouthpiece.keyType) this.earpiece.hearKey(packet);
    };
  }

  describe(): string {
    const { keyType } = this.mouthpiece;
    const lines = [
      'v=0',
      `o=phone 1 1 IN IP4 ${LOOPBACK}`,
      's=-',
      `c=IN IP4 ${LOOPBACK}`,
      't=0 0',
      `m=audio ${this.udp?.port} RTP/AVP ${PCMU} ${keyType}`,
      `a=rtpmap:${PCMU} PCMU/8000`,
      `a=rtpmap:${keyType} telephone-event/8000`,
      `a=fmtp:${keyType} 0-15`,
      `a=ptime:${PACKET_MS}`,
      'a=sendrecv',
    ];
    return `${lines.join('\r\n')}\r\n`;
  }

  /** Takes in the far end's SDP, if the message had one. */
  learn(sdp: string): void {
    const port = /^m=audio (\d+)/m.exec(sdp)?.[1];
    const keyType = /^a=rtpmap:(\d+) telephone-event\/8000/m.exec(sdp)?.[1];
    if (port) this.farPort = Number(port);
    if (keyType) this.mouthpiece.keyType = Number(keyType);
  }

  close(): void {
    this.mouthpiece.stop();
    void this.udp?.close();
    this.udp = undefined;
  }
}
