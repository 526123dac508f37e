import { mkdirSync } from 'node:fs';
import { chmod, mkdir, readdir, rm, stat } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { UserError } from '../common/errors.js';
import { DEFAULT_TENANT, foldName, isTenantName } from '../common/tenant.js';
import { accessTo, BUILTIN_DIR, realLayoutOf, TENANTS } from './access.js';
import type { Access, Layout } from './access.js';
import { BriefCache } from './brief-cache.js';
import {
  extensionOf,
  isForeignPath,
  isWithin,
  realPathOf,
  splitPath,
  withDefaultExtension,
  withoutSoundExtension,
  WRITABLE_EXTENSIONS,
} from './paths.js';

/** All absolute. */
export interface FolderOptions {
  dataDir: string;
  soundsDir: string;
  fileRoots: string[];
}

const MAX_NAME_BYTES = 240;
const SEARCHABLE_BY_ALL = 0o011;
const NOT_LANGUAGES = [TENANTS, 'extensions', 'builtin'];

/** Where sounds are kept, and which of those places a tenant's scripts may use. */
export class Folders {
  /** Holds every file that a switch opens by path. */
  readonly media: string;
  readonly sounds: string;
  /** A file for each voicemail whose row may not have reached the database. It holds the path. */
  readonly voicemailMarkers: string;
  private readonly layout: Layout;
  private readonly realLayout = new BriefCache<Layout>(1);

  constructor({ dataDir, soundsDir, fileRoots }: FolderOptions) {
    this.media = resolve(dataDir, 'media');
    this.sounds = resolve(soundsDir);
    this.voicemailMarkers = resolve(dataDir, 'new-voicemail');
    this.layout = {
      data: resolve(dataDir),
      media: this.media,
      recordings: resolve(dataDir, 'recordings'),
      temp: resolve(dataDir, 'temp'),
      voicemail: resolve(dataDir, 'voicemail'),
      sounds: this.sounds,
      builtin: BUILTIN_DIR,
      fileRoots: fileRoots.map((root) => resolve(root)),
    };
  }

  async create(): Promise<void> {
    await this.createMedia();
    const { recordings, temp, voicemail, sounds } = this.layout;
    for (const folder of [recordings, temp, voicemail, sounds]) {
      await mkdir(folder, { recursive: true });
    }
  }

  /**
   * A switch usually runs as another user, so the way to a new media folder is opened whatever
   * our umask. An existing one keeps the permissions that the administrator gave it.
   */
  async createMedia(): Promise<void> {
    const firstCreated = await mkdir(this.media, { recursive: true });
    if (firstCreated === undefined) return;
    await chmod(this.media, 0o755);

    const top = firstCreated === this.media ? this.layout.data : firstCreated;
    for (let folder = this.layout.data; isWithin(top, folder); folder = dirname(folder)) {
      const { mode, uid } = await stat(folder);
      if (uid === process.getuid?.()) await chmod(folder, mode | SEARCHABLE_BY_ALL);
      if (folder === top) break;
    }
  }

  async emptyTemp(): Promise<void> {
    await mkdir(this.layout.temp, { recursive: true });
    for (const entry of await readdir(this.layout.temp)) {
      await rm(join(this.layout.temp, entry), { recursive: true, force: true });
    }
  }

  tempDir(tenant: string): string {
    const folder = join(this.layout.temp, tenantFolder(tenant));
    mkdirSync(folder, { recursive: true });
    return folder;
  }

  recordingsDir(tenant: string): string {
    return treeOf(this.layout.recordings, tenant);
  }

  /** Where `ivr.record(file)` writes. */
  async recordingFile(tenant: string, file: string): Promise<string> {
    const refusal = (cause: string): UserError =>
      new UserError(`Cannot record to ${JSON.stringify(file)}: ${cause}`);
    const given = file.trim();
    if (/(^|[\\/])\.{0,2}$/.test(given)) throw refusal('that names no file');
    if (!splitPath(given).every(fitsFileSystem)) {
      throw refusal('the name is too long or has a control character');
    }

    const recordings = this.recordingsDir(tenant);
    const path = resolve(recordings, withDefaultExtension(given.replaceAll('\\', '/')));
    if (isForeignPath(given) || (await this.access(tenant, path)) !== 'record') {
      throw refusal(
        `it is outside the folders that scripts may record to. Give a relative name, ` +
          `which goes to ${recordings}, or a path in the tenant's temp folder or sounds ` +
          `(or, for tenant -, in IVRD_FILE_ROOTS)`,
      );
    }
    if (!WRITABLE_EXTENSIONS.includes(extensionOf(path))) {
      throw refusal(`ivrd writes ${WRITABLE_EXTENSIONS.join(', ')}, not ${extensionOf(path)}`);
    }
    return path;
  }

  /** Where `ivr.recordPrompt` writes. `language` may be `common`, and `name` have sub-folders. */
  promptFile(tenant: string, language: string, name: string): string {
    const folder = checkedName('language', foldName(language) || 'common');
    if (NOT_LANGUAGES.includes(folder)) {
      throw new UserError(`"${folder}" is not a language; give a code such as en, or common`);
    }
    const keepsFormat = WRITABLE_EXTENSIONS.includes(extensionOf(name.trim()));
    const stem = withoutSoundExtension(name.trim().normalize('NFC'));
    const segments = stem.split(/[\\/]/).map((part) => checkedName('prompt name', part, name));
    const extension = keepsFormat ? extensionOf(name.trim()) : '.wav';

    const path = join(treeOf(this.sounds, tenant), folder, ...segments) + extension;
    if (accessTo(this.layout, tenantFolder(tenant), path) !== 'record') {
      throw new UserError(`Cannot record the prompt "${name}": ${path} is not a place for prompts`);
    }
    return path;
  }

  voicemailFile(tenant: string, user: string, id: string): string {
    const mailbox = checkedName('voicemail user', foldName(user), user);
    const file = `${checkedName('voicemail id', id)}.wav`;
    return join(this.layout.voicemail, tenantFolder(tenant), mailbox, file);
  }

  /** Judges an absolute path both as it is written and where its links lead. */
  async access(tenant: string, path: string): Promise<Access> {
    const owner = tenantFolder(tenant);
    if (accessTo(this.layout, owner, path) === 'closed') return 'closed';
    const real = await realPathOf(path);
    return real === undefined ? 'closed' : accessTo(await this.followedLayout(), owner, real);
  }

  async isPromptFile(path: string): Promise<boolean> {
    const isOrdinary = (await this.holds('recordings', path)) || (await this.holds('temp', path));
    return !isOrdinary && this.holds('sounds', path);
  }

  isVoicemailFile(path: string): Promise<boolean> {
    return this.holds('voicemail', path);
  }

  private async holds(folder: Exclude<keyof Layout, 'fileRoots'>, path: string): Promise<boolean> {
    if (isWithin(this.layout[folder], path)) return true;
    const layout = await this.followedLayout();
    return isWithin(layout[folder], (await realPathOf(path)) ?? path);
  }

  private followedLayout(): Promise<Layout> {
    return this.realLayout.get('layout', () => realLayoutOf(this.layout));
  }
}

function tenantFolder(tenant: string): string {
  const name = foldName(tenant);
  if (!isTenantName(name)) throw new UserError(`${JSON.stringify(tenant)} is not a tenant name`);
  return name;
}

function treeOf(folder: string, tenant: string): string {
  const name = tenantFolder(tenant);
  return name === DEFAULT_TENANT ? folder : join(folder, TENANTS, name);
}

function fitsFileSystem(name: string): boolean {
  return Buffer.byteLength(name) <= MAX_NAME_BYTES && !/\p{Cc}/u.test(name);
}

/** `name` must be safe as one segment of a path. */
function checkedName(what: string, name: string, shownAs: string = name): string {
  if (fitsFileSystem(name) && /^[^.\s\\/][^\\/]*$/.test(name)) return name;
  throw new UserError(
    `${JSON.stringify(shownAs)} cannot be a ${what}: it must be a plain file name, ` +
      `of 1 to ${MAX_NAME_BYTES} bytes, that does not start with a dot`,
  );
}
