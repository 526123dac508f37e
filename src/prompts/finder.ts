import { stat } from 'node:fs/promises';
import { isAbsolute, resolve } from 'node:path';
import { UserError } from '../common/errors.js';
import { DEFAULT_TENANT, foldName } from '../common/tenant.js';
import { BUILTIN_DIR, TENANTS } from './access.js';
import type { Folders } from './folders.js';
import { isForeignPath, isSoundFile, splitPath, withDefaultExtension } from './paths.js';
import type { Scratch } from './scratch.js';
import type { SoundTree } from './sound-tree.js';
import type { PromptScope } from './sound.js';
import { builtinLanguage, languageFolders } from './speech/languages.js';

/** The look-up order: which file a `{name}` or a `(path)` means to a call. */
export class Finder {
  constructor(
    private readonly folders: Folders,
    private readonly tree: SoundTree,
    private readonly scratch: Scratch,
  ) {}

  async prompt(name: string, scope: PromptScope): Promise<string | undefined> {
    const subFolders = splitPath(name);
    const file = subFolders.pop() ?? '';

    for (const place of placesFor(scope)) {
      const folders = [...place, ...subFolders];
      for (const { path } of await this.tree.candidates(this.folders.sounds, folders, file)) {
        // Scripts cannot make links, so one that leads outside is the administrator's wish.
        const access = await this.folders.access(scope.tenant, path);
        if (access !== 'closed') return this.scratch.actual(path);
      }
    }
    for (const place of [builtinLanguage(scope.language), 'common']) {
      const [builtin] = await this.tree.candidates(BUILTIN_DIR, [place, ...subFolders], file);
      if (builtin) return builtin.path;
    }
    return undefined;
  }

  /** Undefined for a path that is not the tenant's to play, whether or not the file exists. */
  async file(given: string, tenant: string): Promise<string | undefined> {
    if (isForeignPath(given)) return undefined;
    const name = withDefaultExtension(this.scratch.original(given).replaceAll('\\', '/'));
    const paths = new Set([resolve(this.folders.recordingsDir(tenant), name), resolve(name)]);

    for (const path of paths) {
      const access = await this.folders.access(tenant, path);
      if (!isSoundFile(path) || (access !== 'play' && access !== 'record')) continue;
      const actual = await this.scratch.actual(path);
      const stats = await stat(actual).catch(() => undefined);
      if (stats?.isFile()) return actual;
      // A prompt that happens to have its name must not pass for a lost recording.
      if (isAbsolute(name)) throw new UserError(`The sound file ${path} was not found`);
    }
    return undefined;
  }
}

/** The folders to search, in order, as steps down from the sounds folder. */
export function placesFor({ tenant, extension, language }: PromptScope): string[][] {
  const inEachTree = [
    ['extensions', extension],
    ...languageFolders(language).map((folder) => [folder]),
    ['common'],
    [],
  ];
  const name = foldName(tenant);
  const trees = name === DEFAULT_TENANT ? [[]] : [[TENANTS, name], []];
  return trees.flatMap((tree) => inEachTree.map((place) => [...tree, ...place]));
}
