import { setTimeout as sleep } from 'node:timers/promises';
import type { Log } from '../../common/log.js';
import type { Availability } from '../database/availability.js';
import type { Connection } from '../database/connection.js';
import { causeOf, isBadRow } from '../database/failures.js';
import { Backlog, type Entry } from './backlog.js';
import { writeRows, type JournalTable, type Row } from './tables.js';

/** A commit costs as much as several calls' rows, so they are gathered for this long. */
const GATHER_MS = 500;
/** Between batches, so that calls get the event loop and other programs SQLite's lock. */
const PAUSE_MS = 5;
const CLOSE_DEADLINE_MS = 3000;

export interface BacklogCounts {
  waiting: number;
  /** Dropped by a full buffer, or refused by the database. */
  lost: number;
}

/** Writes rows in the background, and keeps them for as long as the database will not take them. */
export class BatchWriter {
  private readonly backlogs = new Map<JournalTable, Backlog>();
  private timer: NodeJS.Timeout | undefined;
  private writing: Promise<void> | undefined;
  private closed = false;
  private refused = 0;

  constructor(
    private readonly connection: Connection,
    private readonly availability: Availability,
    private readonly log: Log,
  ) {}

  get counts(): BacklogCounts {
    let lost = this.refused;
    for (const backlog of this.backlogs.values()) lost += backlog.lost;
    return { waiting: this.waiting, lost };
  }

  add(table: JournalTable, row: Row, key?: string): void {
    if (this.closed) return;
    const backlog = this.backlogs.get(table) ?? new Backlog(table, this.log);
    this.backlogs.set(table, backlog);
    backlog.add(row, key);
    this.schedule();
  }

  /** Tries to write every row added so far. Never rejects. */
  async flush(): Promise<void> {
    await this.writing;
    await this.startRound();
  }

  async close(): Promise<void> {
    const finished = new AbortController();
    const deadline = sleep(CLOSE_DEADLINE_MS, undefined, { signal: finished.signal });
    await Promise.race([this.flushUntilEmpty(), deadline]);
    finished.abort();
    this.closed = true;
    clearTimeout(this.timer);

    for (const backlog of this.backlogs.values()) backlog.reportDropped();
    if (this.waiting > 0) {
      this.log.error(`Closing with ${this.waiting} rows that the database has not accepted.`);
    }
  }

  private get waiting(): number {
    let rows = 0;
    for (const backlog of this.backlogs.values()) rows += backlog.size;
    return rows;
  }

  private schedule(): void {
    if (this.timer || this.writing || this.closed || this.waiting === 0) return;
    this.timer = setTimeout(() => void this.startRound(), GATHER_MS);
  }

  private startRound(): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.writing ??= this.writeAll().finally(() => {
      this.writing = undefined;
      this.schedule();
    });
    return this.writing;
  }

  private async flushUntilEmpty(): Promise<void> {
    while (this.waiting > 0 && !this.closed) {
      await this.flush();
      if (this.waiting > 0) await sleep(GATHER_MS);
    }
  }

  /**
   * Writes what waits now; later rows gather for the next round. The tables take turns, and one
   * that fails does not hold up the others.
   */
  private async writeAll(): Promise<void> {
    const due = new Map([...this.backlogs.values()].map((backlog) => [backlog, backlog.size]));
    let failed = false;
    while (due.size > 0 && !this.closed) {
      for (const [backlog, rows] of due) {
        const batch = backlog.nextBatch();
        if (batch.length === 0 || batch.length >= rows) due.delete(backlog);
        else due.set(backlog, rows - batch.length);
        try {
          if (batch.length > 0) await this.write(backlog, batch);
        } catch (error) {
          failed = true;
          due.delete(backlog);
          if (!this.closed) this.availability.failed('writing', error);
        }
      }
      if (due.size > 0) await sleep(PAUSE_MS);
    }
    if (!failed) this.availability.succeeded('writing');
  }

  /** A batch that is refused for its values is halved until the bad row stands alone. */
  private async write(backlog: Backlog, batch: Entry[]): Promise<void> {
    const rows = batch.map((entry) => entry.row);
    try {
      await this.connection.use((session) => writeRows(session, backlog.table, rows));
    } catch (error) {
      if (!isBadRow(error)) throw error;
      if (batch.length > 1) {
        const half = batch.length >> 1;
        await this.write(backlog, batch.slice(0, half));
        await this.write(backlog, batch.slice(half));
        return;
      }
      this.refused++;
      this.log.error(`The database refused a row of ${backlog.table.name}: ${causeOf(error)}`);
    }
    backlog.remove(batch);
  }
}
