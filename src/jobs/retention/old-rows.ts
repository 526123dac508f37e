import { realClock } from '../../common/clock.js';
import type { Folders } from '../../prompts/folders.js';
import { deleteVoicemail, voicemailOf } from '../../services/mail/mailboxes.js';
import type { Outbox } from '../../services/mail/outbox.js';
import { marksFor, queryOn, storedTime, type Query } from '../../services/own-database.js';
import { textOf, type RawRow } from '../../store/cells.js';
import type { Connection } from '../../store/database/connection.js';

// SQLite runs on the calls' own thread, so each statement is small and is followed by a pause.
const BATCH = 100;
const EVENTS_AT_ONCE = 500;
const PAUSE_MS = 20;

/** Deletes what is older than a time. Each method resolves to a count, and rejects after `stop`. */
export class OldRows {
  private readonly query: Query;
  /** The last call whose trace is known to be gone, so that no later sweep starts over. */
  private tracedUpTo?: RawRow;

  constructor(
    private readonly connection: Connection,
    private readonly stop: AbortSignal,
  ) {
    this.query = queryOn(connection);
  }

  /** Counts the calls, whose rows stay. */
  async traces(before: number): Promise<number> {
    let count = 0;
    for (;;) {
      const { started_at: time = storedTime(0), id = '' } = this.tracedUpTo ?? {};
      const calls = await this.query(
        `SELECT id, started_at FROM calls
         WHERE started_at < ? AND started_at >= ? AND (started_at > ? OR id > ?)
         ORDER BY started_at, id LIMIT ${BATCH}`,
        [storedTime(before), time, time, id],
      );
      if (calls.length === 0) return count;
      count += await this.deleteEvents(calls.map((call) => call.id));
      this.tracedUpTo = calls.at(-1);
      await this.pause();
    }
  }

  calls(before: number): Promise<number> {
    return this.inBatches('SELECT id FROM calls WHERE started_at < ?', before, async (calls) => {
      const ids = calls.map(({ id }) => id);
      await this.deleteEvents(ids);
      await this.query(`DELETE FROM calls WHERE id IN (${marksFor(ids)})`, ids);
    });
  }

  /** One that is still to be mailed stays. */
  voicemails(before: number, folders: Folders): Promise<number> {
    const select = `SELECT * FROM voicemails WHERE created_at < ? AND mail_state IS NOT NULL
      AND NOT EXISTS (SELECT 1 FROM mails WHERE mails.id = voicemails.id AND status = 'waiting')`;
    return this.inBatches(select, before, async (rows) => {
      for (const row of rows) await deleteVoicemail(this.query, folders, voicemailOf(row));
    });
  }

  mails(before: number, outbox: Outbox): Promise<number> {
    const select = "SELECT id FROM mails WHERE finished_at < ? AND status <> 'waiting'";
    return this.inBatches(select, before, async (mails) => {
      const ids = mails.map(({ id }) => textOf(id));
      for (const id of ids) await outbox.discardAudio(id);
      await this.query(`DELETE FROM mails WHERE id IN (${marksFor(ids)})`, ids);
    });
  }

  private async inBatches(
    select: string,
    before: number,
    remove: (rows: RawRow[]) => Promise<void>,
  ): Promise<number> {
    let count = 0;
    for (;;) {
      const rows = await this.query(`${select} LIMIT ${BATCH}`, [storedTime(before)]);
      if (rows.length > 0) await remove(rows);
      count += rows.length;
      if (rows.length < BATCH) return count;
      await this.pause();
    }
  }

  /** Resolves to how many of the calls had events. One call may have thousands. */
  private async deleteEvents(callIds: unknown[]): Promise<number> {
    const events = `FROM call_events WHERE call_id IN (${marksFor(callIds)})`;
    const some = `${events} LIMIT ${EVENTS_AT_ONCE}`;
    const deleteSome =
      this.connection.target.dialect === 'mysql'
        ? `DELETE ${some}`
        : `DELETE FROM call_events WHERE rowid IN (SELECT rowid ${some})`;

    const traced = await this.query(`SELECT call_id ${events} AND seq = 1`, callIds);
    while ((await this.query(`SELECT 1 ${events} LIMIT 1`, callIds)).length > 0) {
      await this.query(deleteSome, callIds);
      await this.pause();
    }
    return traced.length;
  }

  private async pause(): Promise<void> {
    await realClock.sleep(PAUSE_MS, this.stop);
    this.stop.throwIfAborted();
  }
}
