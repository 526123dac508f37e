import { createHash } from 'node:crypto';
import { readFile, stat, utimes } from 'node:fs/promises';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { LRUCache } from 'lru-cache';
import { messageOf, UserError } from '../common/errors.js';
import { describeLimit } from '../common/limits.js';
import type { Limits } from '../common/limits.js';
import { writeAtomically } from './atomic-file.js';
import { convert, formatOf } from './audio/convert.js';
import type { SoundFormat } from './audio/convert.js';
import { SAMPLE_RATE, slicesOf } from './audio/samples.js';
import type { Samples } from './audio/samples.js';
import { WAV_HEADER_BYTES, writeWav } from './audio/write.js';
import type { Folders } from './folders.js';
import type { Sound } from './sound.js';

/** Raise this when conversion changes, so that no older result is reused. */
const CONVERSION_VERSION = 1;
const MAX_REMEMBERED = 20_000;
const HASH_SLICE_BYTES = 1024 * 1024;
const SILENCE_SECONDS = 10;
/** A file's modification time tells retention of its last use, to within this much. */
export const USE_NOTED_EVERY_MS = 60 * 60_000;

type SampleSource = () => Samples | Promise<Samples>;

/** Converted sounds in the media folder, each named after the content that it was made from. */
export class MediaCache {
  /** By version of a source file, so that it is read once. A corrupt file is remembered too. */
  private readonly bySource = new LRUCache<string, Promise<string>>({ max: MAX_REMEMBERED });
  private readonly inProgress = new Map<string, Promise<void>>();

  constructor(
    private readonly folders: Folders,
    private readonly limits: Limits,
  ) {}

  /** Rejects with a UserError that names the file and the cause. */
  async sound(source: string): Promise<Sound> {
    try {
      const version = await this.versionOf(source);
      const known = await describe(source, await this.convertOnce(source, version));
      if (known) return known;

      this.bySource.delete(version);
      return await describeNew(source, await this.convertOnce(source, version));
    } catch (error) {
      throw new UserError(`Cannot play ${source}: ${messageOf(error)}`, { cause: error });
    }
  }

  async silence(): Promise<Sound> {
    const path = join(this.folders.media, `silence-${SILENCE_SECONDS}s.wav`);
    return this.generated(path, () => [new Int16Array(SILENCE_SECONDS * SAMPLE_RATE)]);
  }

  /** A sound that has no source file. `samples` is asked once, and only if `path` is missing. */
  async generated(path: string, samples: SampleSource): Promise<Sound> {
    await this.make(path, samples);
    return describeNew(path, path);
  }

  private async versionOf(source: string): Promise<string> {
    const { size, ino, mtimeMs, ctimeMs } = await stat(source);
    if (size === 0) throw new UserError('the file is empty');
    if (size > this.limits.soundBytes) {
      throw new UserError(`it has ${size} bytes; ${describeLimit(this.limits, 'soundBytes')}`);
    }
    return [source, size, ino, mtimeMs, ctimeMs].join(':');
  }

  private convertOnce(source: string, version: string): Promise<string> {
    let path = this.bySource.get(version);
    if (path === undefined) {
      path = this.convertFile(source).catch((error: unknown) => {
        // A full disk, unlike a corrupt file, is worth another try.
        if (!(error instanceof UserError)) this.bySource.delete(version);
        throw error;
      });
      this.bySource.set(version, path);
    }
    return path;
  }

  private async convertFile(source: string): Promise<string> {
    const bytes = await readFile(source);
    const format = formatOf(source, bytes);
    const path = join(this.folders.media, `${await contentName(bytes, format)}.wav`);
    await this.make(path, () => convert(bytes, format));
    return path;
  }

  private make(path: string, samples: SampleSource): Promise<void> {
    let making = this.inProgress.get(path);
    if (making === undefined) {
      making = this.writeIfMissing(path, samples).finally(() => this.inProgress.delete(path));
      this.inProgress.set(path, making);
    }
    return making;
  }

  private async writeIfMissing(path: string, samples: SampleSource): Promise<void> {
    if (await describe(path, path)) return;
    const pieces = await samples();
    await this.folders.createMedia();
    await writeAtomically(path, async (handle) => {
      await writeWav(handle, pieces);
      await handle.chmod(0o644);
      // The name promises the content, so a power cut must not leave part of it.
      await handle.datasync();
    });
  }
}

/** The format counts, because the same bytes are one sound as mu-law and another as A-law. */
async function contentName(bytes: Buffer, format: SoundFormat): Promise<string> {
  const hash = createHash('sha256').update(`${CONVERSION_VERSION} ${format} `);
  for (const slice of slicesOf(bytes, HASH_SLICE_BYTES)) {
    hash.update(slice);
    await nextTurn();
  }
  return hash.digest('hex').slice(0, 32);
}

async function describe(source: string, path: string): Promise<Sound | undefined> {
  const stats = await stat(path).catch(() => undefined);
  if (stats === undefined || stats.size <= WAV_HEADER_BYTES) return undefined;
  if (Date.now() - stats.mtimeMs > USE_NOTED_EVERY_MS) {
    // Another user's file cannot be marked. It is then pruned sooner, and made again.
    await utimes(path, new Date(), new Date()).catch(() => undefined);
  }
  const samples = (stats.size - WAV_HEADER_BYTES) / 2;
  return { source, path, durationMs: Math.ceil((samples * 1000) / SAMPLE_RATE) };
}

async function describeNew(source: string, path: string): Promise<Sound> {
  const sound = await describe(source, path);
  if (sound === undefined) throw new Error(`${path} was deleted as soon as it was made`);
  return sound;
}
