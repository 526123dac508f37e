import { isUtf8 } from 'node:buffer';
import { UserError } from './errors.js';

/** UTF-16 by its byte-order mark, or by the zero bytes that ASCII characters leave in it. */
function utf16Encoding(bytes: Buffer): string | undefined {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  if (first && second === 0) return 'utf-16le';
  if (first === 0 && second) return 'utf-16be';
  return undefined;
}

/**
 * Reads a text file as people save it, and gives it Unix line ends. A legacy code page cannot be
 * told for sure, so it must be named in `encoding`, which applies only to what is not Unicode.
 */
export function decodeText(bytes: Buffer, encoding?: string): string {
  const label = utf16Encoding(bytes) ?? (isUtf8(bytes) ? 'utf-8' : encoding);
  if (!label) throw new UserError('it is neither UTF-8 nor UTF-16');
  try {
    return new TextDecoder(label, { fatal: true }).decode(bytes).replace(/\r\n?/g, '\n');
  } catch {
    throw new UserError(`it cannot be read as ${label}`);
  }
}

/** Keeps text from callers and scripts on its own line, and out of the terminal's controls. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]/gu, (character) => {
    if (character === '\n') return '\\n';
    return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  });
}
