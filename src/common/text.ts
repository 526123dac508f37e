import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { messageOf, UserError } from './errors.js';

/** UTF-16 by its byte-order mark, or by the zero bytes that ASCII characters leave in it. */
function utf16Encoding(bytes: Buffer): string | undefined {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  if (first && second === 0) return 'utf-16le';
  if (first === 0 && second) return 'utf-16be';
  return undefined;
}

/** Text in a legacy code page that nobody has named. */
export class UnknownEncodingError extends UserError {
  constructor(readonly likely?: Guess) {
    super('it is neither UTF-8 nor UTF-16');
  }
}

/** Why a file could not be read, where no option can name its encoding. */
export function describeReadError(error: unknown): string {
  const advice = error instanceof UnknownEncodingError ? '; save it as UTF-8' : '';
  return messageOf(error) + advice;
}

interface Guess {
  encoding: string;
  /** Some of the text in that encoding, by which a person can tell whether it is right. */
  sample: string;
}

function looksJapanese(text: string): boolean {
  if (/[\u3041-\u30ff]/.test(text)) return true;
  // Accented letters read as lone kanji, and Chinese and Korean as half-width kana.
  return /[\u4e00-\u9fff]{2}/.test(text) && !/[\uff61-\uff9f]/.test(text);
}

/** Other alphabets read as long runs of accented letters. */
function looksWestern(text: string): boolean {
  return !/\P{ASCII}{4}/u.test(text);
}

function guessEncoding(bytes: Buffer): Guess | undefined {
  const candidates = { shift_jis: looksJapanese, 'windows-1252': looksWestern };
  for (const [encoding, looksRight] of Object.entries(candidates)) {
    const text = iconv.decode(bytes, encoding);
    if (text.includes('\uFFFD') || !looksRight(text)) continue;
    const [sample = ''] = /[\w ]{0,10}\P{ASCII}[^"\r\n]{0,20}/u.exec(text) ?? [];
    return { encoding, sample: sample.trim() };
  }
  return undefined;
}

export function isEncoding(name: string): boolean {
  return iconv.encodingExists(name);
}

/** Not by TextDecoder, which in Node 20 reads Windows-1252 as Latin-1. */
export function decodeLegacy(bytes: Buffer, encoding: string | undefined): string {
  if (!encoding) throw new UnknownEncodingError(guessEncoding(bytes));
  const text = iconv.decode(bytes, encoding);
  if (text.includes('\uFFFD')) throw new UserError(`it cannot be read as ${encoding}`);
  return text;
}

function decodeUnicode(bytes: Buffer, label: string): string {
  try {
    return new TextDecoder(label, { fatal: true }).decode(bytes);
  } catch {
    throw new UserError(`it cannot be read as ${label}`);
  }
}

/**
 * Reads a text file as people save it, and gives it Unix line ends. A legacy code page cannot be
 * told for sure, so it must be named in `encoding`, which applies only to what is not Unicode.
 */
export function decodeText(bytes: Buffer, encoding?: string): string {
  const utf8 = isUtf8(bytes) || bytes.toString('hex', 0, 3) === 'efbbbf';
  const label = utf16Encoding(bytes) ?? (utf8 ? 'utf-8' : undefined);
  const text = label ? decodeUnicode(bytes, label) : decodeLegacy(bytes, encoding);
  if (text.includes('\0')) throw new UserError('it has zero bytes in it; save it as UTF-8 text');
  return text.replace(/\r\n?/g, '\n');
}

/** Keeps text from callers and scripts on its own line, and out of the terminal's controls. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]/gu, (character) => {
    if (character === '\n') return '\\n';
    return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  });
}
