import iconv from 'iconv-lite';
import { UserError } from '../../common/errors.js';

function charsetOf(contentType: string): string | undefined {
  return /;\s*charset\s*=\s*["']?([\w.:-]+)/i.exec(contentType)?.[1];
}

function charsetByMark(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 3);
  if (start === 'efbbbf') return 'utf-8';
  if (start.startsWith('fffe')) return 'utf-16le';
  return start.startsWith('feff') ? 'utf-16be' : undefined;
}

function charsetByXmlDeclaration(bytes: Buffer): string | undefined {
  // A declaration that can be read as ASCII is not in UTF-16, whatever it says.
  const declaration = /^<\?xml[^>]*encoding=["'](?!utf-16)([\w.:-]+)/i;
  return declaration.exec(bytes.toString('latin1', 0, 200))?.[1];
}

/** Undefined if the reply names a charset that is unknown. */
export function decodeBody(bytes: Buffer, contentType: string): string | undefined {
  const charset =
    charsetByMark(bytes) ?? charsetOf(contentType) ?? charsetByXmlDeclaration(bytes) ?? 'utf-8';
  // Node 20's TextDecoder reads Windows-1252 as Latin-1, and iconv-lite lacks ISO-2022-JP.
  if (iconv.encodingExists(charset)) return iconv.decode(bytes, charset);
  try {
    return new TextDecoder(charset).decode(bytes);
  } catch {
    return bytes.every((byte) => byte < 0x80) ? bytes.toString('ascii') : undefined;
  }
}

export function encodeBody(text: string, contentType: string): Buffer {
  const charset = charsetOf(contentType) ?? 'utf-8';
  if (iconv.encodingExists(charset)) return iconv.encode(text, charset);
  throw new UserError(`A request cannot be written in the charset ${String(charset)}`);
}
