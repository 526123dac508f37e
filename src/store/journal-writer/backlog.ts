import type { Log } from '../../common/log.js';
import type { JournalTable, Row } from './tables.js';

/** A batch is small enough to hold SQLite's lock briefly, and to fit one MySQL packet. */
const BATCH_ROWS = 200;
const BATCH_BYTES = 512 * 1024;
const ROW_OVERHEAD_BYTES = 200;

export interface Entry {
  key: unknown;
  row: Row;
  bytes: number;
}

/** The rows that wait to be written to one table, oldest first. */
export class Backlog {
  /** All the rows that it has had no room for. */
  lost = 0;
  private readonly entries = new Map<unknown, Entry>();
  private bytes = 0;
  private dropped = 0;

  constructor(
    readonly table: JournalTable,
    private readonly log: Log,
  ) {}

  get size(): number {
    return this.entries.size;
  }

  /** Takes the place of a waiting row with the same key, even when the backlog is full. */
  add(row: Row, key: unknown = row): void {
    const entry = { key, row, bytes: bytesOf(row) };
    const earlier = this.entries.get(key);
    if (!earlier && this.bytes + entry.bytes > this.table.bufferBytes) {
      this.lost++;
      if (this.dropped++ === 0) {
        this.log.error(`The buffer for ${this.table.name} is full; new rows are being dropped.`);
      }
      return;
    }
    this.entries.set(key, entry);
    this.bytes += entry.bytes - (earlier?.bytes ?? 0);
  }

  /** They stay here until they are removed. */
  nextBatch(): Entry[] {
    const batch: Entry[] = [];
    let bytes = 0;
    for (const entry of this.entries.values()) {
      batch.push(entry);
      bytes += entry.bytes;
      if (batch.length >= BATCH_ROWS || bytes >= BATCH_BYTES) break;
    }
    return batch;
  }

  remove(batch: Entry[]): void {
    for (const entry of batch) {
      // A newer version may have come while this one was being written.
      if (this.entries.get(entry.key) !== entry) continue;
      this.entries.delete(entry.key);
      this.bytes -= entry.bytes;
    }
    if (this.bytes < this.table.bufferBytes / 2) this.reportDropped();
  }

  reportDropped(): void {
    if (this.dropped === 0) return;
    this.log.error(`${this.dropped} rows of ${this.table.name} were lost to a full buffer.`);
    this.dropped = 0;
  }
}

function bytesOf(row: Row): number {
  let bytes = ROW_OVERHEAD_BYTES;
  for (const value of Object.values(row)) {
    if (typeof value === 'string') bytes += 2 * value.length;
  }
  return bytes;
}
