import { isUtf8 } from 'node:buffer';

/** No frame of a real FreeSWITCH comes near this. */
export const MAX_FRAME_BYTES = 1024 * 1024;

/** Callers' names come in any encoding, so bytes that are not UTF-8 are read as Latin-1. */
function percentDecode(value: string): string {
  if (!value.includes('%')) return value;
  return value.replace(/(?:%[0-9A-Fa-f]{2})+/g, (run) => {
    const bytes = Buffer.from(run.replaceAll('%', ''), 'hex');
    return bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1');
  });
}

/** Reads the header block of an event socket frame. Throws only on what no FreeSWITCH sends. */
export function parseHeaders(text: string): Record<string, string | number> {
  const headers: Record<string, string | number> = {};
  for (const line of text.split('\n')) {
    const colon = line.indexOf(': ');
    if (colon > 0) headers[line.slice(0, colon)] = percentDecode(line.slice(colon + 2));
  }
  if (headers['Content-Type'] === undefined) throw new Error('a frame has no Content-Type');

  const length = headers['Content-Length'];
  if (length !== undefined) {
    if (!/^\d+$/.test(String(length)) || Number(length) > MAX_FRAME_BYTES) {
      throw new Error('a frame has an impossible Content-Length');
    }
    headers['Content-Length'] = Number(length);
  }
  return headers;
}
