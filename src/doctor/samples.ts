import { randomUUID } from 'node:crypto';
import { constants, rmSync } from 'node:fs';
import { open, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { SAMPLE_RATE } from '../prompts/audio/samples.js';
import { writeWav } from '../prompts/audio/write.js';
import { Folders } from '../prompts/folders.js';
import type { Samples } from '../switches/examination.js';
import { createDropFile, dropFolderOf, openDropFolder } from '../switches/freeswitch/drop-file.js';
import type { Site } from './site.js';
import { offerSound } from './sound-url.js';

const TENTH_OF_A_SECOND = new Int16Array(SAMPLE_RATE / 10);

/** Makes things for the switches to try, with the permissions that ivrd gives the real ones. */
export async function withSamples(
  site: Site,
  work: (samples: Samples) => Promise<void>,
): Promise<void> {
  const mediaDir = new Folders(site).media;
  const made: string[] = [];
  const remove = (): void => {
    for (const path of made) rmSync(path, { recursive: true, force: true });
  };
  process.once('exit', remove);
  const offer = await offerSound(site);
  try {
    // Whatever stops this has been reported with the folders.
    const files = await makeFiles(mediaDir, made).catch(() => ({}));
    await work({ mediaDir, ...files, mediaUrl: site.mediaUrl, soundUrl: offer?.url });
  } finally {
    offer?.close();
    process.off('exit', remove);
    remove();
  }
}

async function makeFiles(mediaDir: string, made: string[]): Promise<Partial<Samples>> {
  const name = `doctor-${randomUUID()}`;
  const sound = join(mediaDir, `${name}.wav`);
  const handle = await open(sound, 'wx');
  made.push(sound);
  try {
    await writeWav(handle, [TENTH_OF_A_SECOND]);
    await handle.chmod(0o644);
  } finally {
    await handle.close();
  }

  // The real folder is not made here: removing it again could spoil a live call's recording.
  // Nor is a closed one tried, since ivrd opens it before it records.
  let folder = dropFolderOf(mediaDir);
  if (!(await isSearchableByAll(folder))) {
    folder = join(mediaDir, name);
    made.push(folder);
    await openDropFolder(folder);
  }
  const dropFile = await createDropFile(folder);
  made.push(dropFile);
  return { sound, dropFile };
}

async function isSearchableByAll(folder: string): Promise<boolean> {
  const details = await stat(folder).catch(() => undefined);
  return details !== undefined && (details.mode & constants.S_IXOTH) !== 0;
}
