import iconv from 'iconv-lite';
import { illegalArgument, JavaError } from './java-error.js';

/** Java's names that iconv-lite lacks, or reads otherwise. */
const ICONV_NAMES = new Map([
  ['utf-16', 'utf-16be'],
  ['8859_1', 'latin1'],
]);
/** Java's Shift_JIS and EUC-JP have these where Windows, and so iconv-lite, has the second. */
const JIS_SIGNS = '〜−‖—¢£¬';
const WINDOWS_SIGNS = '～－∥―￠￡￢';
const PURE_JIS = /^(shift[-_]jis|sjis|euc[-_]jp)$/i;

function swap(text: string, from: string, to: string): string {
  return text.replace(new RegExp(`[${from}]`, 'g'), (sign) => to.charAt(from.indexOf(sign)));
}

function encodingOf(charset: string): iconv.Encoding {
  const name = ICONV_NAMES.get(charset.toLowerCase()) ?? charset;
  if (iconv.encodingExists(name) && !/^(hex|base64)$/i.test(name)) return name;
  throw new JavaError('java.io.UnsupportedEncodingException', charset);
}

/** Signed, as Java's bytes are. */
export function toBytes(text: string, charset: string): number[] {
  const mapped = PURE_JIS.test(charset) ? swap(text, JIS_SIGNS, WINDOWS_SIGNS) : text;
  const addBOM = text !== '' && /^utf-16$/i.test(charset);
  let bytes = iconv.encode(mapped, encodingOf(charset), { addBOM });
  if (/^euc[-_]jp$/i.test(charset)) {
    // iconv-lite takes the wave dash from the supplementary set, which few systems read.
    bytes = Buffer.from(bytes.toString('latin1').replaceAll('\x8f\xa2\xb7', '\xa1\xc1'), 'latin1');
  }
  return [...new Int8Array(bytes)];
}

export function fromBytes(bytes: number[], charset: string): string {
  const isUtf16 = /^utf-16$/i.test(charset);
  const encoding = isUtf16 && bytes[0] === -1 ? 'utf-16le' : encodingOf(charset);
  const text = iconv.decode(Buffer.from(bytes.map(Number)), encoding, { stripBOM: isUtf16 });
  return PURE_JIS.test(charset) ? swap(text, WINDOWS_SIGNS, JIS_SIGNS) : text;
}

export function urlEncode(text: string, charset: string): string {
  encodingOf(charset);
  const escape = (byte: number): string =>
    `%${(byte & 0xff).toString(16).toUpperCase().padStart(2, '0')}`;
  return text
    .replace(/[^\w.* -]+/g, (run) => toBytes(run, charset).map(escape).join(''))
    .replaceAll(' ', '+');
}

export function urlDecode(text: string, charset: string): string {
  encodingOf(charset);
  return text.replaceAll('+', ' ').replace(/(?:%[\da-f]{2})+|%(.{2})?/gi, (run, wrong?: string) => {
    if (run === '%') throw illegalArgument('URLDecoder: Incomplete trailing escape (%) pattern');
    if (wrong) throw illegalArgument('URLDecoder: Illegal hex characters in escape (%) pattern');
    return fromBytes([...new Int8Array(Buffer.from(run.replaceAll('%', ''), 'hex'))], charset);
  });
}
