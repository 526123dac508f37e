import { randomUUID } from 'node:crypto';
import { chmod, mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';

export function dropFolderOf(mediaDir: string): string {
  return join(mediaDir, 'recording');
}

/** FreeSWITCH often runs as another user. It may enter this folder, but not list it. */
export async function openDropFolder(folder: string): Promise<void> {
  await mkdir(folder, { recursive: true });
  await chmod(folder, 0o711).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPERM') throw error;
    throw new Error(`${folder} must belong to ivrd's user, not to the switch's`, { cause: error });
  });
}

/**
 * FreeSWITCH may write to this one file, whose name nobody can guess, and ivrd can still read and
 * delete it. `.r8` is raw 8 kHz, 16-bit audio.
 */
export async function createDropFile(folder: string): Promise<string> {
  const file = join(folder, `${randomUUID()}.r8`);
  await writeFile(file, '');
  await chmod(file, 0o666);
  return file;
}
