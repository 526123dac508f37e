import { constants, isUtf8 } from 'node:buffer';
import { crc32, inflateRawSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { UserError } from '../../common/errors.js';
import { describeLimit, type Limits } from '../../common/limits.js';
import { decodeLegacy } from '../../common/text.js';
import { within } from './within.js';
import { listEntries, type ZipEntry } from './zip-directory.js';

export interface ReadOptions {
  limits: Limits;
  /** The code page of text and file names that are not Unicode. */
  encoding?: string;
}

/** Contents by path. */
export type Files = Map<string, Buffer>;

const STORED = 0;
const DEFLATED = 8;
const MOST_FILES = 0xffff;

function safePath(name: string): string {
  const parts = name.split(/[\\/]/);
  if (/^([\\/]|[a-z]:)/i.test(name) || parts.includes('..') || name.includes('\0')) {
    throw new UserError(`the path "${name}" leads outside the archive`);
  }
  return parts.filter((part) => part !== '' && part !== '.').join('/');
}

/** Gives nothing if that takes more than `room` bytes. */
function inflate({ method, packed }: ZipEntry, room: number): Buffer | undefined {
  if (method === STORED) return packed;
  if (method !== DEFLATED) {
    throw new UserError(`it is packed by method ${method}; zip it again with Deflate`);
  }
  try {
    // zlib, unlike fflate, stops at a given size.
    return inflateRawSync(packed, { maxOutputLength: Math.min(room + 1, constants.MAX_LENGTH) });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') return undefined;
    throw new UserError('it is damaged and cannot be unpacked');
  }
}

function unpack(entry: ZipEntry, room: number, limits: Limits): Buffer {
  if (entry.encrypted) throw new UserError('it is encrypted; zip it again without a password');
  const content = inflate(entry, room);
  if (!content || content.length > room) {
    const limit = describeLimit(limits, 'archiveBytes');
    throw new UserError(`the archive is too large once unpacked; ${limit}`);
  }
  if (crc32(content) !== entry.crc) throw new UserError('it is damaged (wrong checksum)');
  return content;
}

function decodeName(name: Buffer, encoding?: string): string {
  if (isUtf8(name)) return name.toString();
  return within(`the file name "${name.toString()}"`, () => decodeLegacy(name, encoding));
}

/** Unpacks into memory. Folders are left out. */
export function unzip(bytes: Buffer, { limits, encoding }: ReadOptions): Files {
  const files: Files = new Map();
  let room = limits.archiveBytes;
  for (const entry of listEntries(bytes)) {
    const name = decodeName(entry.name, encoding);
    const path = safePath(name);
    if (/[\\/]$/.test(name)) continue;
    if (files.has(path)) throw new UserError(`it holds "${path}" twice`);
    const content = within(path, () => unpack(entry, room, limits));
    // Packed bytes count too, or entries that share their data could take for ever.
    room = Math.max(0, room - Math.max(content.length, entry.packed.length));
    files.set(path, content);
  }
  return files;
}

export function zip(files: Files): Buffer {
  if (files.size > MOST_FILES) throw new UserError(`an archive holds at most ${MOST_FILES} files`);
  const entries = [...files].map(([path, content]) => [safePath(path), content] as const);
  return Buffer.from(zipSync(Object.fromEntries(entries)));
}
