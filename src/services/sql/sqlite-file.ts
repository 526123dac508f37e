import { lstat, mkdir, realpath, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { UserError } from '../../common/errors.js';
import { DEFAULT_TENANT, foldName, isTenantName } from '../../common/tenant.js';

export interface Places {
  dataDir: string;
  fileRoots: string[];
}

const OWN_FILES = ['', '-wal', '-shm', '-journal'].map((suffix) => `ivrd.sqlite${suffix}`);

/** The real path of the SQLite file that `property` names, if the tenant may use it. */
export async function sqliteFile(
  places: Places,
  tenant: string,
  property: string,
  given: string,
): Promise<string> {
  if (given === ':memory:') return given;
  const refusal = (what: string): UserError =>
    new UserError(`the property ${property} names ${what}`);

  const home = await homeOf(places.dataDir, tenant);
  const path = resolve(home, given);
  const existing = await realPathOf(path);
  const file = existing ?? (await newFile(path));

  if (tenant !== DEFAULT_TENANT && !(file && isInside(home, file))) {
    throw refusal(`a file outside the tenant's folder, databases/tenants/${foldName(tenant)}`);
  }
  if (file && (await isOwnDatabase(places.dataDir, file))) {
    throw refusal("ivrd's own database, which scripts may not open");
  }
  if (existing) return existing;

  const folders = await Promise.all([home, ...places.fileRoots].map(realPathOf));
  if (file && folders.some((folder) => folder && isInside(folder, file))) return file;
  throw refusal(`a file that does not exist: ${path}`);
}

async function homeOf(dataDir: string, tenant: string): Promise<string> {
  if (!isTenantName(tenant)) throw new UserError(`"${tenant}" cannot be a tenant's name`);
  const below = tenant === DEFAULT_TENANT ? [] : ['tenants', foldName(tenant)];
  const home = resolve(dataDir, 'databases', ...below);
  await mkdir(home, { recursive: true });
  return realpath(home);
}

function realPathOf(path: string): Promise<string | undefined> {
  return realpath(path).catch(() => undefined);
}

/** A link to nothing is refused, because SQLite would create the file at its far end. */
async function newFile(path: string): Promise<string | undefined> {
  const entry = await lstat(path).catch(() => undefined);
  const folder = entry?.isSymbolicLink() ? undefined : await realPathOf(dirname(path));
  return folder && join(folder, basename(path));
}

function isInside(folder: string, file: string): boolean {
  return file.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

async function isOwnDatabase(dataDir: string, file: string): Promise<boolean> {
  const folder = await realpath(dataDir);
  const ownFiles = OWN_FILES.map((name) => join(folder, name));
  if (ownFiles.includes(file)) return true;
  const [identity, ...own] = await Promise.all([file, ...ownFiles].map(identityOf));
  return identity !== undefined && own.includes(identity);
}

/** The same under every name of a file, hard links included. */
async function identityOf(path: string): Promise<string | undefined> {
  const found = await stat(path, { bigint: true }).catch(() => undefined);
  return found && `${found.dev}:${found.ino}`;
}
