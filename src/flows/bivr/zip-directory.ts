// Read here because fflate shows neither an entry's checksum, its flags nor its name's bytes.
import { UserError } from '../../common/errors.js';

export interface ZipEntry {
  name: Buffer;
  encrypted: boolean;
  method: number;
  crc: number;
  packed: Buffer;
}

const LOCAL_HEADER = 0x04034b50;
const DIRECTORY_HEADER = 0x02014b50;
const END_RECORD = Buffer.from('PK\x05\x06');
const ZIP64_LOCATOR = 0x07064b50;
const ZIP64_FIELD = 1;
/** In place of a size or an offset that is in the ZIP64 field. */
const ELSEWHERE = 0xffffffff;

function damaged(): UserError {
  return new UserError('its list of files is damaged');
}

function slice(bytes: Buffer, start: number, length: number): Buffer {
  if (start < 0 || start + length > bytes.length) throw damaged();
  return bytes.subarray(start, start + length);
}

function uint64(bytes: Buffer, start: number): number {
  return Number(slice(bytes, start, 8).readBigUInt64LE());
}

function findDirectory(zip: Buffer): { count: number; directory: Buffer } {
  const end = zip.length < 22 ? -1 : zip.lastIndexOf(END_RECORD, zip.length - 22);
  if (end < 0) {
    const beginsWell = zip.toString('latin1', 0, 2) === 'PK';
    throw new UserError(beginsWell ? 'it is truncated' : 'it is not a ZIP archive');
  }
  if (end >= 20 && zip.readUInt32LE(end - 20) === ZIP64_LOCATOR) {
    const record = slice(zip, uint64(zip, end - 12), 56);
    const directory = slice(zip, uint64(record, 48), uint64(record, 40));
    return { count: uint64(record, 32), directory };
  }
  const directory = slice(zip, zip.readUInt32LE(end + 16), zip.readUInt32LE(end + 12));
  return { count: zip.readUInt16LE(end + 10), directory };
}

function zip64Field(extra: Buffer): Buffer {
  for (let at = 0; at + 4 <= extra.length; at += 4 + extra.readUInt16LE(at + 2)) {
    if (extra.readUInt16LE(at) === ZIP64_FIELD) return extra.subarray(at + 4);
  }
  throw damaged();
}

function findData(zip: Buffer, header: Buffer, name: Buffer, extra: Buffer): Buffer {
  let position = 0;
  const widen = (value: number): number => {
    return value === ELSEWHERE ? uint64(zip64Field(extra), 8 * position++) : value;
  };
  // The declared size is not trusted, but it comes first in the ZIP64 field.
  widen(header.readUInt32LE(24));
  const packedSize = widen(header.readUInt32LE(20));
  const offset = widen(header.readUInt32LE(42));

  const local = slice(zip, offset, 30);
  if (local.readUInt32LE(0) !== LOCAL_HEADER) throw damaged();
  // No checksum covers a name, so its two copies must agree.
  if (!slice(zip, offset + 30, local.readUInt16LE(26)).equals(name)) throw damaged();
  return slice(zip, offset + 30 + name.length + local.readUInt16LE(28), packedSize);
}

export function listEntries(zip: Buffer): ZipEntry[] {
  const { count, directory } = findDirectory(zip);
  const entries: ZipEntry[] = [];
  for (let at = 0; at < directory.length;) {
    const header = slice(directory, at, 46);
    if (header.readUInt32LE(0) !== DIRECTORY_HEADER) throw damaged();
    const name = slice(directory, at + 46, header.readUInt16LE(28));
    const extra = slice(directory, at + 46 + name.length, header.readUInt16LE(30));
    entries.push({
      name,
      encrypted: (header.readUInt16LE(8) & 1) === 1,
      method: header.readUInt16LE(10),
      crc: header.readUInt32LE(16),
      packed: findData(zip, header, name, extra),
    });
    at += 46 + name.length + extra.length + header.readUInt16LE(32);
  }
  if (entries.length !== count) throw damaged();
  return entries;
}
