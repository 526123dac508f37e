import { mkdir, readdir, rm, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { UserError } from '../../common/errors.js';
import { DEFAULT_TENANT, foldName } from '../../common/tenant.js';
import { TENANTS } from '../../prompts/access.js';
import { writeAtomically } from '../../prompts/atomic-file.js';
import type { Folders } from '../../prompts/folders.js';
import { isSoundFile, withoutSoundExtension } from '../../prompts/paths.js';
import { HttpError, notFound } from '../http/errors.js';

export const EXTENSIONS = 'extensions';
const RESERVED = [TENANTS, 'builtin'];
/** Also ends the walk round a loop of links. */
const DEEPEST = 6;

function isPlainName(name: string): boolean {
  return /^[^.\s\\][^\\]*$/.test(name) && !/\p{Cc}/u.test(name) && Buffer.byteLength(name) <= 240;
}

async function namesIn(folder: string): Promise<string[]> {
  return readdir(folder).catch((error: NodeJS.ErrnoException) => {
    if (error.code === 'ENOENT' || error.code === 'ENOTDIR') return [];
    throw error;
  });
}

/** One tenant's tree in the sounds folder. Files are named from its top, as in `en/hello.wav`. */
export class SoundFiles {
  private constructor(
    private readonly folders: Folders,
    private readonly tenant: string,
    private readonly root: string,
  ) {}

  static async of(folders: Folders, tenant: string): Promise<SoundFiles> {
    if (tenant === DEFAULT_TENANT) return new SoundFiles(folders, tenant, folders.sounds);
    // A folder made by hand may be in any letter case.
    const trees = join(folders.sounds, TENANTS);
    const existing = (await namesIn(trees)).find((name) => foldName(name) === tenant);
    return new SoundFiles(folders, tenant, join(trees, existing ?? tenant));
  }

  /** Those of one extension, or else all but the extensions'. */
  async list(extension?: string): Promise<string[]> {
    if (extension === undefined) return this.walk([], (name) => foldName(name) !== EXTENSIONS);
    return this.walk([EXTENSIONS], (name) => foldName(name) === foldName(extension));
  }

  /** The absolute path of a file that exists. */
  async find(file: string): Promise<string> {
    const path = this.pathOf(file);
    const isOpen = isSoundFile(path) && (await this.isOpen(path));
    const stats = isOpen ? await stat(path).catch(() => undefined) : undefined;
    if (!stats?.isFile()) throw notFound(`sound file ${file}`);
    return path;
  }

  /** Replacing removes the prompt's other formats too, so that the new one is the one played. */
  async write(file: string, bytes: Buffer, replace: boolean): Promise<string> {
    const path = await this.changeable(file);
    const promptOf = (name: string): string => foldName(withoutSoundExtension(name));
    const namesakes = (await namesIn(dirname(path))).filter((name) => {
      return isSoundFile(name) && promptOf(name) === promptOf(basename(path));
    });
    if (namesakes.length > 0 && !replace) {
      throw new HttpError(409, `${namesakes[0]} is already there.`, { code: 'exists' });
    }
    await mkdir(dirname(path), { recursive: true });
    // Removed afterwards only where it is another file: a disk may ignore letter case.
    await writeAtomically(path, (handle) => handle.writeFile(bytes));
    const { ino } = await stat(path);
    for (const other of namesakes.map((name) => join(dirname(path), name))) {
      if ((await stat(other).catch(() => undefined))?.ino !== ino) await rm(other, { force: true });
    }
    return path;
  }

  async remove(file: string): Promise<void> {
    await this.find(file);
    await rm(await this.changeable(file));
  }

  private pathOf(file: string): string {
    const segments = file.split('/');
    if (!segments.every(isPlainName) || segments.length > DEEPEST) {
      const rule = 'each part must be a plain name that does not start with a dot';
      throw new UserError(`${JSON.stringify(file)} cannot name a sound file: ${rule}.`);
    }
    if (RESERVED.includes(foldName(segments[0] ?? ''))) {
      throw new UserError(`"${segments[0]}" is not a language; give a code such as en, or common.`);
    }
    return join(this.root, ...segments);
  }

  /** A link may lead to another tenant's files, or to ivrd's own. */
  private async isOpen(path: string): Promise<boolean> {
    return (await this.folders.access(this.tenant, path)) !== 'closed';
  }

  private async changeable(file: string): Promise<string> {
    const path = this.pathOf(file);
    if ((await this.folders.access(this.tenant, path)) === 'record') return path;
    throw new UserError(
      `${file} leads outside this tenant's sounds, so it cannot be changed here.`,
    );
  }

  private async walk(place: string[], wanted: (name: string) => boolean): Promise<string[]> {
    const files: string[] = [];
    for (const name of await namesIn(join(this.root, ...place))) {
      const segments = [...place, name];
      if (!wanted(name) || !isPlainName(name) || RESERVED.includes(foldName(segments[0] ?? ''))) {
        continue;
      }
      if (isSoundFile(name)) files.push(segments.join('/'));
      else if (segments.length < DEEPEST && (await this.isOpen(join(this.root, ...segments)))) {
        files.push(...(await this.walk(segments, () => true)));
      }
    }
    return files;
  }
}
