import { existsSync, readdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { findProgram, type Command } from './programs.js';

const cache = process.env.XDG_CACHE_HOME || join(homedir(), '.cache');

/** A small Debian forky with Asterisk in it, which `npm test` makes as root on Debian. */
export const ASTERISK_ROOT = join(cache, 'ivrd', 'asterisk-forky');

export interface AsteriskInstallation {
  command: Command;
  modules: string;
  /** Holds the XML documentation and the ARI description, which Asterisk needs to start. */
  data: string;
}

export function findAsterisk(): AsteriskInstallation | undefined {
  if (existsSync(ASTERISK_ROOT)) return cachedAsterisk();
  const program = findProgram('asterisk');
  return program ? hostAsterisk(program) : undefined;
}

/** Run through its own loader, it needs neither chroot nor mount, and sees the host's files. */
function cachedAsterisk(): AsteriskInstallation | undefined {
  const usr = join(ASTERISK_ROOT, 'usr');
  const libraries = libraryFolders(usr).find(hasModules);
  if (!libraries) return undefined;
  const loader = readdirSync(libraries).find((name) => name.startsWith('ld-linux'));
  if (!loader) return undefined;
  const searchPath = `${libraries}:${join(usr, 'lib')}`;
  return {
    command: [join(libraries, loader), '--library-path', searchPath, join(usr, 'sbin/asterisk')],
    modules: join(libraries, 'asterisk/modules'),
    data: join(usr, 'share/asterisk'),
  };
}

function hostAsterisk(program: string): AsteriskInstallation | undefined {
  const prefix = resolve(program, '../..');
  const libraries = libraryFolders(prefix).find(hasModules);
  const data = ['share/asterisk', 'var/lib/asterisk', '/var/lib/asterisk']
    .map((folder) => resolve(prefix, folder))
    .find((folder) => existsSync(join(folder, 'rest-api')));
  if (!libraries || !data) return undefined;
  return { command: [program], modules: join(libraries, 'asterisk/modules'), data };
}

function libraryFolders(prefix: string): string[] {
  const lib = join(prefix, 'lib');
  const byArchitecture = existsSync(lib) ? readdirSync(lib) : [];
  return [lib, join(prefix, 'lib64'), ...byArchitecture.map((name) => join(lib, name))];
}

function hasModules(libraries: string): boolean {
  return existsSync(join(libraries, 'asterisk/modules'));
}
