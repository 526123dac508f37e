import type { Clock } from '../common/clock.js';
import type { Session } from '../store/database/connection.js';
import { fitTime } from '../store/journal-writer/values.js';

const REMEASURE_MS = 3000;
/** A smaller difference is the query's own delay, and following it would reorder the callers. */
const NOISE_MS = 100;

/**
 * Translates between a controller's clock and the times in the tables. Those are the server's on
 * MySQL, since controllers' clocks may differ. SQLite's controllers share a machine, and so a clock.
 */
export class SharedTime {
  private aheadMs = 0;
  private measuredAt = -Infinity;

  constructor(private readonly clock: Clock) {}

  async measure(session: Session): Promise<void> {
    const before = this.clock.now();
    if (session.dialect === 'sqlite' || Math.abs(before - this.measuredAt) < REMEASURE_MS) return;
    const [row] = await session.query<{ now: Date }>('SELECT UTC_TIMESTAMP(3) AS now');
    const after = this.clock.now();
    const serverNow = Number(row?.now);

    // The server read its clock between our two readings, however late its answer was.
    const least = serverNow - after;
    const most = serverNow - before;
    const isFirst = this.measuredAt === -Infinity;
    if (isFirst || this.aheadMs > most + NOISE_MS) this.aheadMs = most;
    else if (this.aheadMs < least - NOISE_MS) this.aheadMs = least;
    this.measuredAt = after;
  }

  toCell(time: number): string {
    return fitTime(new Date(time + this.aheadMs));
  }

  fromCell(cell: Date | string): number {
    const time = typeof cell === 'string' ? new Date(`${cell.replace(' ', 'T')}Z`) : cell;
    return time.getTime() - this.aheadMs;
  }
}
