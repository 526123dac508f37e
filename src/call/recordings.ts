import { randomUUID } from 'node:crypto';
import { statfs } from 'node:fs/promises';
import { messageOf, UserError } from '../common/errors.js';
import type { CallContext } from './context.js';

const BYTES_PER_MS = 16;

/** Records the current party, and resolves to the samples; to nothing when there is nobody. */
export type Capture = (maxMs: number, terminators: string) => Promise<Buffer | undefined>;

interface Stored {
  file: string;
  durationMs: number;
  createdAt: Date;
}

export interface RecordingRules {
  timeoutMs: number;
  terminators: string;
}

async function isDiskFull(folder: string): Promise<boolean> {
  const disk = await statfs(folder).catch(() => undefined);
  return disk?.bavail === 0;
}

/**
 * The three kinds of recording. Each resolves to the stored file, or to `""` when nothing was
 * stored. A bad name throws before the caller starts to speak. Secret input is masked in the text
 * that is stored with a recording.
 */
export class Recordings {
  /** Settles when the last recording is on disk, which is a little after it has ended. */
  stored: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly context: CallContext,
    private readonly capture: Capture,
  ) {}

  async file(name: string, rules: RecordingRules): Promise<string> {
    const { folders, tenant } = this.context;
    const stored = await this.store(await folders.recordingFile(tenant, name), rules);
    return stored?.file ?? '';
  }

  async voicemail(
    user: string,
    rules: RecordingRules,
    given: Record<string, string>,
  ): Promise<string> {
    const { folders, journal, secrets, tenant, callerNumber: caller, id: callId } = this.context;
    const properties = Object.fromEntries(
      Object.entries(given).map(([name, value]) => [
        secrets.hideWhole(name),
        secrets.hideWhole(value),
      ]),
    );
    const stored = await this.store(folders.voicemailFile(tenant, user, randomUUID()), rules);
    if (stored) journal.addVoicemail({ ...stored, tenant, user, caller, callId, properties });
    return stored?.file ?? '';
  }

  async prompt(
    language: string,
    name: string,
    rules: RecordingRules,
    given: string,
  ): Promise<string> {
    const { folders, journal, secrets, tenant } = this.context;
    const description = secrets.hideWhole(given);
    const stored = await this.store(folders.promptFile(tenant, language, name), rules);
    if (stored) journal.addPrompt({ ...stored, tenant, language, name, description });
    return stored?.file ?? '';
  }

  private store(destination: string, rules: RecordingRules): Promise<Stored | undefined> {
    const storing = this.captureTo(destination, rules);
    this.stored = storing;
    return storing;
  }

  /** A switch or a disk that fails costs the recording, not the call. */
  private async captureTo(
    destination: string,
    { timeoutMs, terminators }: RecordingRules,
  ): Promise<Stored | undefined> {
    const { clock, limits, folders, prompts, emit } = this.context;
    const longestMs = Math.floor(limits.soundBytes / BYTES_PER_MS);
    const maxMs = timeoutMs > 0 ? Math.min(timeoutMs, longestMs) : longestMs;
    try {
      const samples = await this.capture(maxMs, terminators);
      // FreeSWITCH reports what it could not write as a recording with no sound.
      if (samples?.length === 0 && (await isDiskFull(folders.media))) {
        throw new UserError('the disk is full');
      }
      // With no sound at all, an earlier file of that name is worth more than an empty one.
      if (!samples?.length) return undefined;
      const file = await prompts.saveRecording(destination, samples);
      const durationMs = Math.round(samples.length / BYTES_PER_MS);
      emit({ type: 'record', file, durationMs });
      return { file, durationMs, createdAt: new Date(clock.now()) };
    } catch (error) {
      emit({ type: 'error', message: `could not record ${destination}: ${messageOf(error)}` });
      return undefined;
    }
  }
}
