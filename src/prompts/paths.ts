import { lstat, realpath } from 'node:fs/promises';
import { basename, dirname, extname, isAbsolute, join, relative, sep } from 'node:path';

export const WRITABLE_EXTENSIONS = ['.wav', '.ul', '.ulaw', '.al'];
export const PLAYABLE_EXTENSIONS = [...WRITABLE_EXTENSIONS, '.mp3'];

/** In lower case. Empty for a name such as `call-12.30`, whose dot starts no file type. */
export function extensionOf(file: string): string {
  const extension = extname(file).toLowerCase();
  return /^\.[a-z]/.test(extension) ? extension : '';
}

export function isSoundFile(file: string): boolean {
  return PLAYABLE_EXTENSIONS.includes(extensionOf(file));
}

/** Other endings are part of the name: `menu.v2` stays as it is. */
export function withoutSoundExtension(file: string): string {
  return isSoundFile(file) ? file.slice(0, file.lastIndexOf('.')) : file;
}

/** As in Brekeke, a recording with no extension is mu-law. */
export function withDefaultExtension(file: string): string {
  return extensionOf(file) === '' ? `${file}.ul` : file;
}

/** Splits at either slash, because scripts come from Windows too. */
export function splitPath(path: string): string[] {
  return path.split(/[\\/]/).filter((segment) => segment !== '');
}

/** A drive or a network share, which this system would mistake for a relative name. */
export function isForeignPath(path: string): boolean {
  return !isAbsolute(path) && /^([a-z]:[\\/]|\\)/i.test(path);
}

/** The steps from `folder` down to `path`, or undefined when `path` lies elsewhere. */
export function segmentsBelow(folder: string, path: string): string[] | undefined {
  const route = relative(folder, path);
  const segments = route === '' ? [] : route.split(sep);
  return segments[0] === '..' || isAbsolute(route) ? undefined : segments;
}

export function isWithin(folder: string, path: string): boolean {
  return segmentsBelow(folder, path) !== undefined;
}

/**
 * Follows symbolic links, also in a path whose end does not exist yet.
 * Undefined when a link on the way is broken, since nobody can tell where that will lead.
 */
export async function realPathOf(path: string): Promise<string | undefined> {
  const real = await realpath(path).catch(() => undefined);
  if (real !== undefined || dirname(path) === path) return real;

  const entry = await lstat(path).catch(() => undefined);
  if (entry?.isSymbolicLink()) return undefined;
  const parent = await realPathOf(dirname(path));
  return parent === undefined ? undefined : join(parent, basename(path));
}
