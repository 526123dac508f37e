import type { Session } from '../database/connection.js';
import { TABLE_NAMES, type TableName } from '../definition-tables.js';
import {
  isBeingWritten,
  readChecksums,
  readCommitCounts,
  readWriteTimes,
  type ByTable,
} from './mysql-queries.js';
import type { StampReader, Stamps } from './stamps.js';

/** A commit is counted when it starts, and may take this long to become visible. */
const SLOWEST_COMMIT_MS = 1000;

/**
 * Triggers are no use on MySQL: with binary logging they need SUPER, and TRUNCATE fires none. A stamp
 * is instead the table's write time, with a checksum for the edits that this misses: MariaDB dates an
 * edit by the start of its transaction, so one that began in the same second as the previous edit
 * leaves the time as it was. The checksum is taken again only while that could be happening.
 */
export class MysqlStampReader implements StampReader {
  private checksums: ByTable = {};
  /** For each table, the write time since which no statement has been left running on it. */
  private quietSince: ByTable = {};
  private commitCounts: string | undefined;
  /** When a commit was last counted, until a checksum has been taken safely after it. */
  private commitSeenAt: number | undefined;

  async read(session: Session): Promise<Stamps> {
    const times = await readWriteTimes(session);
    const commitCounts = await readCommitCounts(session);
    const now = performance.now();
    if (commitCounts !== this.commitCounts) this.commitSeenAt = now;
    this.commitCounts = commitCounts;

    // A slow statement commits without being counted, but it holds rows while it runs.
    const quietSince = { ...this.quietSince };
    const unproven = tablesIn(times).filter((table) => quietSince[table] !== times[table]);
    for (const table of unproven) {
      if (!(await isBeingWritten(session, table))) quietSince[table] = times[table];
    }

    const suspects = this.commitSeenAt === undefined ? unproven : TABLE_NAMES;
    this.checksums = { ...this.checksums, ...(await readChecksums(session, suspects)) };
    this.quietSince = quietSince;
    if (now - (this.commitSeenAt ?? now) > SLOWEST_COMMIT_MS) this.commitSeenAt = undefined;
    return combine(times, this.checksums);
  }

  async readInTransaction(session: Session): Promise<Stamps> {
    const times = await readWriteTimes(session);
    return combine(times, await readChecksums(session, tablesIn(times)));
  }
}

function tablesIn(values: ByTable): TableName[] {
  return TABLE_NAMES.filter((table) => values[table] !== undefined);
}

function combine(times: ByTable, checksums: ByTable): Stamps {
  const stamps: Stamps = {};
  for (const table of tablesIn(times)) stamps[table] = `${times[table]} ${checksums[table]}`;
  return stamps;
}
