import { mkdir, readdir, readFile, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import type { Log } from '../../common/log.js';
import { writeAtomically } from '../../prompts/atomic-file.js';
import type { Letter } from './letter.js';

const storedLetter = z.object({
  id: z.uuid(),
  tenant: z.string(),
  callId: z.string().optional(),
  recipients: z.string(),
  subject: z.string(),
  body: z.string(),
  attachment: z.object({ file: z.string(), name: z.string() }).optional(),
  createdAt: z.number(),
});

/**
 * Where a call leaves a letter, so that it waits neither on the database nor on the mail server.
 * `ID.json` stays until the letter is in the table, and `ID.audio` until it has been sent.
 */
export class Outbox {
  private readonly folder: string;

  constructor(dataDir: string) {
    this.folder = join(dataDir, 'outbox');
  }

  audioFile(id: string): string {
    return join(this.folder, `${encodeURIComponent(id)}.audio`);
  }

  /** The attachment is copied, because a call's temporary files do not outlive a restart. */
  async put(letter: Letter): Promise<void> {
    await mkdir(this.folder, { recursive: true, mode: 0o700 });
    const attachment = letter.attachment && {
      ...letter.attachment,
      file: this.audioFile(letter.id),
    };
    try {
      if (letter.attachment) {
        await writeDurably(this.audioFile(letter.id), await readFile(letter.attachment.file));
      }
      const json = JSON.stringify({ ...letter, attachment });
      await writeDurably(join(this.folder, `${letter.id}.json`), json);
    } catch (error) {
      await this.discardAudio(letter.id);
      throw error;
    }
  }

  /** Hands each letter to `keep`, and only then forgets it. */
  async empty(keep: (letter: Letter) => Promise<void>, log: Log): Promise<void> {
    const names = (await readdir(this.folder).catch(unlessMissing)) ?? [];
    for (const name of names.filter((entry) => entry.endsWith('.json'))) {
      const file = join(this.folder, name);
      // Another controller may have taken it.
      const json = await readFile(file, 'utf8').catch(unlessMissing);
      if (json === undefined) continue;
      const letter = parseLetter(json);
      if (letter) {
        await keep(letter);
        await rm(file, { force: true });
      } else {
        await rename(file, `${file}.damaged`);
        log.error(`${file} is not a mail, and was renamed to ${name}.damaged`);
      }
    }
  }

  discardAudio(id: string): Promise<void> {
    return rm(this.audioFile(id), { force: true });
  }
}

function parseLetter(json: string): Letter | undefined {
  try {
    return storedLetter.parse(JSON.parse(json));
  } catch {
    return undefined;
  }
}

function unlessMissing(error: NodeJS.ErrnoException): undefined {
  if (error.code !== 'ENOENT') throw error;
  return undefined;
}

function writeDurably(file: string, content: Buffer | string): Promise<void> {
  return writeAtomically(file, async (handle) => {
    await handle.writeFile(content);
    await handle.datasync();
  });
}
