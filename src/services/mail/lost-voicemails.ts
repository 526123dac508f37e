import { readdir, readFile, rm, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import type { Log } from '../../common/log.js';
import { SAMPLE_RATE } from '../../prompts/audio/samples.js';
import { WAV_HEADER_BYTES } from '../../prompts/audio/write.js';
import type { Folders } from '../../prompts/folders.js';
import type { Store } from '../../store/store.js';
import { storedTime, type Query } from '../own-database.js';

/** Time for any living controller to write a row that it holds, also after an outage. */
const GRACE_MS = 2 * 60_000;
const BYTES_PER_MS = (2 * SAMPLE_RATE) / 1000;

/**
 * A voicemail's row waits in memory for the database, and dies with its controller. The recorder
 * therefore leaves a marker on disk, which is removed here once the row exists or has been made.
 */
export class LostVoicemails {
  private lastOutageAt = 0;

  constructor(
    private readonly query: Query,
    private readonly parts: { store: Store; folders: Folders; log: Log },
  ) {}

  async recover(): Promise<void> {
    const { store, folders } = this.parts;
    if (!store.available) this.lastOutageAt = Date.now();
    for (const name of await readdir(folders.voicemailMarkers).catch(() => [])) {
      const marker = join(folders.voicemailMarkers, name);
      if (await this.isSettled(marker)) await rm(marker, { force: true });
    }
  }

  private async isSettled(marker: string): Promise<boolean> {
    // Another controller may have removed it.
    const marked = await stat(marker).catch(() => undefined);
    const file = await readFile(marker, 'utf8').catch(() => undefined);
    if (!marked || file === undefined) return false;

    const user = basename(dirname(file));
    const tenant = basename(dirname(dirname(file)));
    const withFile = 'SELECT 1 FROM voicemails WHERE file = ?';
    const rows = await this.query(`${withFile} AND tenant = ? AND user = ?`, [file, tenant, user]);
    if (rows.length > 0) return true;
    if (Date.now() - Math.max(marked.mtimeMs, this.lastOutageAt) < GRACE_MS) return false;

    // Without the index this time, since a folder's name may differ from the row's in letter case.
    if ((await this.query(withFile, [file])).length === 0) await this.addRow(file, tenant, user);
    return true;
  }

  private async addRow(file: string, tenant: string, user: string): Promise<void> {
    const audio = await stat(file).catch(() => undefined);
    if (!audio) return;
    const durationMs = Math.round((audio.size - WAV_HEADER_BYTES) / BYTES_PER_MS);
    // The id is the file's, so a second controller that does the same is refused.
    await this.query(
      `INSERT INTO voicemails (id, tenant, user, file, duration_ms, created_at)
       VALUES (?, ?, ?, ?, ?, ?)`,
      [basename(file, '.wav'), tenant, user, file, durationMs, storedTime(audio.mtimeMs)],
    );
    this.parts.log.warn(`the voicemail ${file} had lost its row, and has a new one`, { tenant });
  }
}
