import { basename, dirname, join } from 'node:path';
import { realPathOf, segmentsBelow } from './paths.js';

/** Recordings that a simulated call keeps aside, but hears as if they were in place. */
export class Scratch {
  private readonly standIns = new Map<string, string>();
  private readonly originals = new Map<string, string>();

  /** With no folder nothing is kept aside, and every path stands for itself. */
  constructor(private readonly folder: string | undefined) {}

  /** Has `write` make a stand-in for `file`, and returns its path. */
  async divert(file: string, write: (path: string) => Promise<void>): Promise<string> {
    const key = await identity(file);
    const standIn = join(this.folder ?? '', key);
    await write(standIn);
    this.standIns.set(key, standIn);
    this.originals.set(standIn, file);
    return standIn;
  }

  get isInUse(): boolean {
    return this.folder !== undefined;
  }

  /** The file to read in place of `file`. */
  async actual(file: string): Promise<string> {
    if (this.standIns.size === 0) return file;
    return this.standIns.get(await identity(file)) ?? file;
  }

  /** The reverse of `actual`. */
  original(file: string): string {
    return this.originals.get(file) ?? file;
  }

  /** The names that `folder` would have gained. */
  async namesIn(folder: string): Promise<string[]> {
    if (this.standIns.size === 0) return [];
    const real = (await realPathOf(folder)) ?? folder;
    return [...this.standIns.keys()].flatMap((file) => segmentsBelow(real, file)?.[0] ?? []);
  }
}

/** The same for every route to a folder's entry. */
async function identity(file: string): Promise<string> {
  const folder = dirname(file);
  return join((await realPathOf(folder)) ?? folder, basename(file));
}
