import { join } from 'node:path';
import { schedule as startTask, type ScheduledTask } from 'node-cron';
import type { Limits } from '../../common/limits.js';
import type { Log } from '../../common/log.js';
import { Stop } from '../../common/stop.js';
import { DEFAULT_TENANT } from '../../common/tenant.js';
import type { Folders } from '../../prompts/folders.js';
import { USE_NOTED_EVERY_MS } from '../../prompts/media-cache.js';
import { isSoundFile } from '../../prompts/paths.js';
import { Outbox } from '../../services/mail/outbox.js';
import type { Connection } from '../../store/database/connection.js';
import { causeOf } from '../../store/database/failures.js';
import { deleteOldFiles, type FileSweep } from './old-files.js';
import { OldRows } from './old-rows.js';

/** For how many days each kind is kept; for ever when undefined. */
export type RetentionSettings = Record<
  'traces' | 'calls' | 'recordings' | 'voicemails' | 'mail' | 'media',
  number | undefined
>;

export interface RetentionParts {
  settings: { retention: RetentionSettings; limits: Limits; dataDir: string };
  folders: Folders;
  log: Log;
}

type Chore = [what: string, keptMs: number | undefined, run: (before: number) => Promise<number>];

const DAY_MS = 24 * 60 * 60_000;
/** Conversions, speech, and drafts that a crash left. The silence is looked up only at start. */
const CACHED_FILE = /^(speech-)?[\da-f]{32}\.wav$|^\..*\.part$/;

/** Deletes what has outlived its setting, once an hour. Controllers may sweep at the same time. */
export class Retention {
  private readonly stopping = new Stop();
  private readonly rows: OldRows;
  private readonly task: ScheduledTask;
  private sweeping?: Promise<void>;

  constructor(
    connection: Connection,
    private readonly parts: RetentionParts,
  ) {
    this.rows = new OldRows(connection, this.stopping.signal);
    // Counted from the start, so that controllers seldom sweep together.
    const minute = (new Date().getUTCMinutes() + 59) % 60;
    this.task = startTask(`${minute} * * * *`, () => this.sweep(), {
      timezone: 'UTC',
      missedExecutionTolerance: 60_000,
      suppressMissedWarning: true,
      unref: true,
    });
  }

  /** Never rejects: a kind that fails is logged, and the others go on. */
  sweep(): Promise<void> {
    return (this.sweeping ??= this.doChores().finally(() => (this.sweeping = undefined)));
  }

  async close(): Promise<void> {
    await this.task.destroy();
    this.stopping.abort('closed');
    await this.sweeping;
  }

  private async doChores(): Promise<void> {
    const { log } = this.parts;
    for (const [what, keptMs, run] of this.chores()) {
      if (keptMs === undefined) continue;
      try {
        const count = await run(Date.now() - keptMs);
        if (count > 0) log.info(`retention deleted old ${what}: ${count}`);
      } catch (error) {
        if (this.stopping.signal.aborted) return;
        log.warn(`retention could not delete old ${what}: ${causeOf(error)}`);
      }
    }
  }

  private chores(): Chore[] {
    const { rows } = this;
    const { folders, settings } = this.parts;
    const { retention, limits, dataDir } = settings;
    // No call can still be using what is older than this.
    const longestUseMs = limits.callMs + USE_NOTED_EVERY_MS;
    const kept = (days?: number): number | undefined =>
      days && Math.max(days * DAY_MS, longestUseMs);
    const files =
      (folder: string, sweep: Omit<FileSweep, 'before'>) =>
      (before: number): Promise<number> =>
        deleteOldFiles(folder, { ...sweep, before }, this.stopping.signal);

    const recordings = files(folders.recordingsDir(DEFAULT_TENANT), {
      includes: isSoundFile,
      enters: (folder) => folder !== folders.sounds,
    });
    const media = files(folders.media, { includes: (name) => CACHED_FILE.test(name) });
    const unfinished = files(join(folders.media, 'recording'), { includes: () => true });
    return [
      ['calls', kept(retention.calls), (before) => rows.calls(before)],
      ['traces', kept(retention.traces), (before) => rows.traces(before)],
      ['voicemails', kept(retention.voicemails), (before) => rows.voicemails(before, folders)],
      ['mails', kept(retention.mail), (before) => rows.mails(before, new Outbox(dataDir))],
      ['recordings', kept(retention.recordings), recordings],
      ['cached media', kept(retention.media), media],
      ['unfinished recordings', Math.max(DAY_MS, longestUseMs), unfinished],
    ];
  }
}
