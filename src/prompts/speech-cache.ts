import { createHash } from 'node:crypto';
import { readdir, rm, stat, utimes } from 'node:fs/promises';
import { join } from 'node:path';
import { convert, formatOf } from './audio/convert.js';
import type { MediaCache } from './media-cache.js';
import type { Sound } from './sound.js';

export interface Utterance {
  /** The same for all that sounds the same. */
  key: string;
  /** Resolves to the bytes of a WAV or MP3 file. */
  speak(): Promise<Buffer>;
}

export interface Speaker {
  readonly cacheBytes: number;
  /** Costs nothing. Undefined when there are no words; throws for what cannot be said. */
  prepare(text: string, language: string): Utterance | undefined;
}

const SPEECH_FILE = /^speech-[\da-f]{32}\.wav$/;
/** A file stays this much longer, for the keys that a playlist sends and a switch that is slow. */
const MARGIN_MS = 2 * 60_000;
/** Trimming goes below the limit, so that the folder is not listed after every new text. */
const TRIMMED_SHARE = 0.9;

/**
 * Synthesised speech in the media folder. A file's modification time is set ahead to when its
 * playlist will end, which every controller that shares the folder can see.
 */
export class SpeechCache {
  /** Unknown until the folder has been listed. */
  private bytes = Infinity;
  private trimming?: Promise<void>;
  private turn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly folder: string,
    private readonly media: MediaCache,
    private readonly mostBytes: number,
  ) {}

  async sound(utterance: Utterance): Promise<Sound> {
    const hash = createHash('sha256').update(utterance.key).digest('hex').slice(0, 32);
    const path = join(this.folder, `speech-${hash}.wav`);
    await this.keep(path, 0);

    let isNew = false;
    const sound = await this.media.generated(path, async () => {
      const bytes = await utterance.speak();
      isNew = true;
      return convert(bytes, formatOf('', bytes));
    });
    if (isNew) {
      const { size } = await stat(path);
      this.bytes += size;
      this.trimSoon();
    }
    return sound;
  }

  /** Protects the speech among `sounds` for as long as it takes to play them all. */
  async keepWhilePlaying(sounds: Sound[]): Promise<void> {
    const playingMs = sounds.reduce((total, { durationMs }) => total + durationMs, 0);
    const prefix = join(this.folder, 'speech-');
    for (const { path } of sounds) {
      if (path.startsWith(prefix)) await this.keep(path, playingMs);
    }
  }

  private keep(path: string, playingMs: number): Promise<void> {
    return this.inTurn(async () => {
      const until = new Date(Date.now() + playingMs);
      if ((await stat(path)).mtime < until) await utimes(path, until, until);
    });
  }

  private trimSoon(): void {
    if (this.bytes <= this.mostBytes) return;
    this.trimming ??= this.trim()
      // The next new text tries again.
      .catch(() => undefined)
      .finally(() => (this.trimming = undefined));
  }

  private async trim(): Promise<void> {
    const files: { path: string; size: number; usedMs: number }[] = [];
    for (const name of await readdir(this.folder)) {
      if (!SPEECH_FILE.test(name)) continue;
      const path = join(this.folder, name);
      const stats = await stat(path).catch(() => undefined);
      if (stats) files.push({ path, size: stats.size, usedMs: stats.mtimeMs });
    }
    this.bytes = files.reduce((total, { size }) => total + size, 0);
    if (this.bytes <= this.mostBytes) return;

    const idle = files.filter(({ usedMs }) => usedMs < Date.now() - MARGIN_MS);
    for (const { path, size } of idle.sort((one, other) => one.usedMs - other.usedMs)) {
      if (this.bytes <= TRIMMED_SHARE * this.mostBytes) break;
      await this.inTurn(async () => {
        // Read again, since a call may have asked for it meanwhile.
        if ((await stat(path)).mtimeMs > Date.now() - MARGIN_MS) return;
        await rm(path);
        this.bytes -= size;
      });
    }
  }

  /** Keeps a removal from coming between a call's look at a file and its use. A file may be gone. */
  private inTurn(work: () => Promise<void>): Promise<void> {
    const done = this.turn.then(work).catch(() => undefined);
    this.turn = done;
    return done;
  }
}
