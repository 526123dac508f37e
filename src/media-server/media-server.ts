import { open, type FileHandle } from 'node:fs/promises';
import { basename, join, relative, resolve } from 'node:path';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { LRUCache } from 'lru-cache';
import type { Folders } from '../prompts/folders.js';
import type { Prompts } from '../prompts/prompts.js';
import type { Audio } from '../switches/leg.js';
import { Seal } from './seal.js';

export const MEDIA_PATH = '/media/';

const MOST_REMEMBERED = 10_000;
/** A file is named after its content, so what an address gives never changes. */
const FOR_A_YEAR = 'private, max-age=31536000, immutable';

/**
 * Serves converted sounds to switches that share no folder with ivrd. An address holds the file's
 * name and its source, sealed, so that a controller which has not yet played it can make it.
 */
export class MediaServer {
  private readonly seal: Seal;
  private readonly addresses = new LRUCache<string, string>({ max: MOST_REMEMBERED });

  /** `origin` has no slash at its end. */
  constructor(
    private readonly origin: string,
    key: Buffer,
    private readonly folders: Folders,
    private readonly prompts: Prompts,
  ) {
    this.seal = new Seal(key);
  }

  addressOf({ path, source = path }: Audio): string {
    let address = this.addresses.get(path);
    if (address === undefined) {
      // Relative, because another controller may keep its folders elsewhere.
      const from = source === path ? '' : relative(this.folders.sounds, source);
      const token = this.seal.close(JSON.stringify([basename(path), from]));
      address = `${this.origin}${MEDIA_PATH}${token}.wav`;
      this.addresses.set(path, address);
    }
    return address;
  }

  async serve(request: FastifyRequest, reply: FastifyReply): Promise<unknown> {
    const file = await this.find(basename(request.url, '.wav'));
    if (!file) return reply.code(404).type('text/plain').send('There is no such sound.\n');
    const { size } = await file.stat();
    return reply
      .type('audio/wav')
      .headers({ 'cache-control': FOR_A_YEAR, 'content-length': size })
      .send(file.createReadStream());
  }

  private async find(token: string): Promise<FileHandle | undefined> {
    const text = this.seal.open(token);
    if (text === undefined) return undefined;
    const [name, from] = JSON.parse(text) as [string, string];
    const { media, sounds } = this.folders;
    const path = join(media, name);
    return open(path)
      .catch(async () => {
        // If the source has changed, it gets another name, and this address stays empty.
        await (from ? this.prompts.convert(resolve(sounds, from)) : this.prompts.silence());
        return open(path);
      })
      .catch(() => undefined);
  }
}
