import { randomBytes } from 'node:crypto';
import { STATUS_CODES } from 'node:http';

export type Header = [name: string, value: string];

const REASONS: Record<number, string> = {
  100: 'Trying',
  180: 'Ringing',
  183: 'Session Progress',
  480: 'Temporarily Unavailable',
  481: 'Call Does Not Exist',
  486: 'Busy Here',
  487: 'Request Terminated',
  603: 'Decline',
};

/**
 * A SIP request or response. Its text is Latin-1, one character a byte, so that a test can send
 * bytes which a SIP library would escape or refuse.
 */
export class Message {
  constructor(
    readonly firstLine: string,
    readonly headers: Header[],
    readonly sdp = '',
  ) {}

  /** Gives nothing for a keep-alive. */
  static parse(packet: Buffer): Message | undefined {
    const [head = '', ...body] = packet.toString('latin1').split('\r\n\r\n');
    const [firstLine = '', ...lines] = head.split('\r\n');
    if (!firstLine.includes('SIP/2.0')) return undefined;
    const headers = lines.map((line): Header => {
      const colon = line.indexOf(':');
      return [line.slice(0, colon).trim(), line.slice(colon + 1).trim()];
    });
    const sdp = body.find((part) => part.startsWith('v=0'));
    return new Message(firstLine, headers, sdp);
  }

  /** Undefined in a request. */
  get status(): number | undefined {
    const match = /^SIP\/2\.0 (\d+)/.exec(this.firstLine);
    return match ? Number(match[1]) : undefined;
  }

  get reason(): string {
    return this.firstLine.split(' ').slice(2).join(' ');
  }

  get uri(): string {
    return this.firstLine.split(' ')[1] ?? '';
  }

  /** In a response, the method of its request. */
  get method(): string {
    return this.header('CSeq').split(/\s+/)[1] ?? '';
  }

  get sequence(): number {
    return parseInt(this.header('CSeq'), 10);
  }

  header(name: string): string {
    return this.pick(name)[0]?.[1] ?? '';
  }

  pick(...names: string[]): Header[] {
    const wanted = names.map((name) => name.toLowerCase());
    return this.headers.filter(([name]) => wanted.includes(name.toLowerCase()));
  }

  response(status: number, { to = this.header('To'), contact = '', sdp = '' } = {}): Message {
    const headers: Header[] = [...this.pick('Via', 'From', 'Call-ID', 'CSeq'), ['To', to]];
    if (contact) headers.push(['Contact', contact]);
    const reason = REASONS[status] ?? STATUS_CODES[status] ?? 'Refused';
    return new Message(`SIP/2.0 ${status} ${reason}`, headers, sdp);
  }

  toBuffer(): Buffer {
    const lines = [this.firstLine, ...this.headers.map(([name, value]) => `${name}: ${value}`)];
    if (this.sdp) lines.push('Content-Type: application/sdp');
    lines.push(`Content-Length: ${this.sdp.length}`, '', this.sdp);
    return Buffer.from(lines.join('\r\n'), 'latin1');
  }
}

export function uniqueToken(): string {
  return randomBytes(8).toString('hex');
}

/** The URI in a From, To or Contact header. */
export function uriOf(address: string): string {
  return /<([^<>]*)>[^<>]*$/.exec(address)?.[1] ?? address.replace(/;.*/, '');
}

/** Text as its UTF-8 bytes, and bytes as they are. */
export function onTheWire(text: string | Buffer): string {
  return Buffer.from(text).toString('latin1');
}
