import { lstat, mkdir, stat, utimes, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { messageOf, UserError } from '../common/errors.js';
import { writeAtomically } from './atomic-file.js';
import { writeRecording } from './audio/write.js';
import type { Folders } from './folders.js';
import { extensionOf, withoutSoundExtension, WRITABLE_EXTENSIONS } from './paths.js';
import type { Scratch } from './scratch.js';
import type { SoundTree } from './sound-tree.js';

/** Some file systems keep times only to the nearest two seconds. */
const CLEARLY_NEWER_MS = 2000;

/** Stores what a caller said. */
export class Recorder {
  constructor(
    private readonly folders: Folders,
    private readonly tree: SoundTree,
    private readonly scratch: Scratch,
  ) {}

  /** Returns the file written, which in a simulated call may be a stand-in. */
  async save(file: string, pcm: Buffer): Promise<string> {
    try {
      const extension = extensionOf(file);
      if (!WRITABLE_EXTENSIONS.includes(extension)) {
        throw new Error(`ivrd writes only ${WRITABLE_EXTENSIONS.join(', ')}`);
      }
      const write = async (path: string): Promise<void> => {
        await mkdir(dirname(path), { recursive: true });
        await writeAtomically(path, (handle) => writeRecording(handle, extension, pcm));
      };

      let written = file;
      if (await this.mustKeepAside(file)) {
        written = await this.scratch.divert(file, write);
      } else {
        if (await this.folders.isVoicemailFile(file)) await this.markVoicemail(file);
        await write(file);
      }
      if (await this.folders.isPromptFile(file)) await this.makeNewest(file, written);
      return written;
    } catch (error) {
      throw new UserError(`Cannot record to ${file}: ${messageOf(error)}`, { cause: error });
    }
  }

  /** Lets a message be found again if ivrd dies before its row is written. */
  private async markVoicemail(file: string): Promise<void> {
    const folder = this.folders.voicemailMarkers;
    await mkdir(folder, { recursive: true });
    await writeFile(join(folder, basename(file, '.wav')), file);
  }

  private async mustKeepAside(file: string): Promise<boolean> {
    if (!this.scratch.isInUse) return false;
    const existing = await lstat(file).catch(() => undefined);
    if (existing !== undefined) return true;
    return (await this.folders.isPromptFile(file)) || this.folders.isVoicemailFile(file);
  }

  /** The newest of a prompt's formats is played, and an upload may be dated in the future. */
  private async makeNewest(file: string, written: string): Promise<void> {
    this.tree.forget();
    const name = withoutSoundExtension(basename(file));
    const namesakes = await this.tree.candidates(dirname(file), [], name);
    const rival = namesakes.find(({ path }) => path !== file);
    if (rival === undefined || rival.modifiedMs < (await stat(written)).mtimeMs) return;

    const later = new Date(rival.modifiedMs + CLEARLY_NEWER_MS);
    await utimes(written, later, later);
  }
}
