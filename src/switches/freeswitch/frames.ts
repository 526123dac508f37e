// An event has up to 200 headers and ivrd reads a few, so each is decoded only when it is asked for.
import { isUtf8 } from 'node:buffer';

/** No frame of a real FreeSWITCH comes near this. */
export const MAX_FRAME_BYTES = 1024 * 1024;

const JSON_STRING = /"(?:[^"\\]|\\.)*"/y;

export interface EslEvent {
  getHeader(name: string): string | null;
  getBody(): string;
}

/** Callers' names come in any encoding, so bytes that are not UTF-8 are read as Latin-1. */
function percentDecode(value: string): string {
  if (!value.includes('%')) return value;
  return value.replace(/(?:%[0-9A-Fa-f]{2})+/g, (run) => {
    const bytes = Buffer.from(run.replaceAll('%', ''), 'hex');
    return bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1');
  });
}

/** One message on the event socket. The reply to `connect` has the channel's data as its headers. */
export class Frame implements EslEvent {
  readonly type: string;
  readonly bodyBytes: number;
  body = '';
  private readonly lines: string;

  /** Throws only on what no FreeSWITCH sends. */
  constructor(headers: string) {
    this.lines = `\n${headers}\n`;
    const type = this.getHeader('Content-Type');
    if (type === null) throw new Error('a frame has no Content-Type');
    const length = this.getHeader('Content-Length') ?? '0';
    if (!/^\d+$/.test(length) || Number(length) > MAX_FRAME_BYTES) {
      throw new Error('a frame has an impossible Content-Length');
    }
    this.type = type;
    this.bodyBytes = Number(length);
  }

  getHeader(name: string): string | null {
    const label = `\n${name}: `;
    const at = this.lines.indexOf(label);
    if (at < 0) return null;
    const start = at + label.length;
    return percentDecode(this.lines.slice(start, this.lines.indexOf('\n', start)));
  }

  getBody(): string {
    return this.body;
  }
}

/** The body of a `text/event-json` frame: one flat object, with no space between its tokens. */
export class JsonEvent implements EslEvent {
  constructor(private readonly json: string) {
    if (!json.startsWith('{') || !json.endsWith('}')) throw new Error('an event is not JSON');
  }

  getHeader(name: string): string | null {
    const label = `"${name}":`;
    let at = this.json.indexOf(label);
    // Within a caller's text every quote has a backslash before it, so no label can be forged.
    while (at >= 0 && this.json[at - 1] === '\\') at = this.json.indexOf(label, at + 1);
    if (at < 0) return null;
    JSON_STRING.lastIndex = at + label.length;
    const value = JSON_STRING.exec(this.json)?.[0];
    return value === undefined ? null : (JSON.parse(value) as string);
  }

  getBody(): string {
    return this.getHeader('_body') ?? '';
  }
}
