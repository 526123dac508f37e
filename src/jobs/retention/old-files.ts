import { lstat, readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';

export interface FileSweep {
  /** Files last modified before this time are deleted. */
  before: number;
  includes(name: string): boolean;
  /** Whether to go into a sub-folder; by default into none. */
  enters?(folder: string): boolean;
}

/** Follows no link and removes no folder. Resolves to the number of files deleted. */
export async function deleteOldFiles(
  folder: string,
  sweep: FileSweep,
  stop: AbortSignal,
): Promise<number> {
  const entries = await readdir(folder, { withFileTypes: true }).catch(
    (error: NodeJS.ErrnoException) => {
      if (error.code === 'ENOENT') return [];
      throw error;
    },
  );
  let count = 0;
  for (const entry of entries) {
    stop.throwIfAborted();
    const path = join(folder, entry.name);
    if (entry.isDirectory() && sweep.enters?.(path)) {
      count += await deleteOldFiles(path, sweep, stop);
    }
    if (!entry.isFile() || !sweep.includes(entry.name)) continue;
    // Another controller may have deleted it.
    const stats = await lstat(path).catch(() => undefined);
    if (stats && stats.mtimeMs < sweep.before) {
      await rm(path, { force: true });
      count++;
    }
  }
  return count;
}
