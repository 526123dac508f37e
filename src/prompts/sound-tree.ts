import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { foldName } from '../common/tenant.js';
import { BriefCache } from './brief-cache.js';
import { isSoundFile, withoutSoundExtension } from './paths.js';
import type { Scratch } from './scratch.js';

/** A folder's entries by folded name. A sound is there with and without its extension. */
type Listing = Map<string, string[]>;

export interface Candidate {
  path: string;
  modifiedMs: number;
}

const MAX_LISTINGS = 2000;

/** Finds sound files whatever the letter case and Unicode composition of their names. */
export class SoundTree {
  private readonly listings = new BriefCache<Listing>(MAX_LISTINGS);

  constructor(private readonly scratch: Scratch) {}

  /**
   * The sounds that `name` can mean in `root/folders...`, the best first: the format that it
   * asks for, then the newest. Only names read from a listing are followed, so `..` finds nothing.
   */
  async candidates(root: string, folders: string[], name: string): Promise<Candidate[]> {
    let parents = [root];
    for (const folder of folders) parents = await this.entries(parents, folder);

    const stem = withoutSoundExtension(name);
    const asWritten = await this.soundsAmong(await this.entries(parents, name));
    if (stem === name || asWritten.length > 0) return asWritten;
    return this.soundsAmong(await this.entries(parents, stem));
  }

  forget(): void {
    this.listings.clear();
  }

  private async entries(parents: string[], name: string): Promise<string[]> {
    const found: string[] = [];
    for (const parent of parents) {
      const listing = await this.listings.get(parent, () => this.list(parent));
      for (const entry of listing.get(foldName(name)) ?? []) found.push(join(parent, entry));
    }
    return found;
  }

  private async soundsAmong(paths: string[]): Promise<Candidate[]> {
    const sounds: Candidate[] = [];
    for (const path of paths.filter(isSoundFile).sort()) {
      const stats = await stat(await this.scratch.actual(path)).catch(() => undefined);
      if (stats?.isFile()) sounds.push({ path, modifiedMs: stats.mtimeMs });
    }
    return sounds.sort((a, b) => b.modifiedMs - a.modifiedMs);
  }

  private async list(folder: string): Promise<Listing> {
    const onDisk = await readdir(folder).catch(emptyIfAbsent);
    const listing: Listing = new Map();
    for (const entry of new Set([...onDisk, ...(await this.scratch.namesIn(folder))])) {
      for (const key of new Set([foldName(entry), foldName(withoutSoundExtension(entry))])) {
        listing.set(key, [...(listing.get(key) ?? []), entry]);
      }
    }
    return listing;
  }
}

/** Any other failure, such as a lack of permission, is the cause that the user needs to see. */
function emptyIfAbsent(error: NodeJS.ErrnoException): string[] {
  if (error.code === 'ENOENT' || error.code === 'ENOTDIR') return [];
  throw error;
}
