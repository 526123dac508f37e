import { randomUUID } from 'node:crypto';
import { open, rename, rm } from 'node:fs/promises';
import type { FileHandle } from 'node:fs/promises';
import { dirname, join } from 'node:path';

/** Nobody sees `file` half written: it is filled under another name, then renamed. */
export async function writeAtomically(
  file: string,
  fill: (handle: FileHandle) => Promise<void>,
): Promise<void> {
  const draft = join(dirname(file), `.${randomUUID()}.part`);
  const handle = await open(draft, 'wx');
  try {
    await fill(handle).finally(() => handle.close());
    await rename(draft, file);
  } catch (error) {
    await rm(draft, { force: true });
    throw error;
  }
}
