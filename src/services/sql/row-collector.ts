import { UserError } from '../../common/errors.js';
import { DEFAULT_LIMITS, describeLimit, type Limits } from '../../common/limits.js';
import type { Cell } from './link.js';

/** The protocols add lengths and column descriptions, and PostgreSQL sends bytes as hex. */
const WIRE_FACTOR = 3;
const WIRE_ALLOWANCE = 1024 * 1024;

export class ReplyTooLarge extends UserError {}

/** Keeps the rows of one result as they arrive, and throws as soon as they pass a limit. */
export class RowCollector {
  readonly rows: Cell[][] = [];
  private seen = 0;
  private bytes = 0;
  private wireBytes = 0;

  /** Rows after `maxRows` are dropped without an error, as JDBC has it. */
  constructor(
    readonly limits: Limits = DEFAULT_LIMITS,
    readonly maxRows: number = Infinity,
  ) {}

  get isFull(): boolean {
    return this.seen >= this.maxRows;
  }

  add(row: Cell[]): void {
    if (this.isFull) return;
    if (++this.seen > this.limits.replyRows) {
      const limit = describeLimit(this.limits, 'replyRows');
      throw new ReplyTooLarge(`the result has too many rows; ${limit}`);
    }
    for (const cell of row) this.bytes += cell === null ? 1 : Buffer.byteLength(cell);
    if (this.bytes > this.limits.replyBytes) throw this.tooLarge();
    this.rows.push(row);
  }

  /** Catches a single huge value, which a driver would hold whole before it gave us the row. */
  countWireBytes(count: number): void {
    if (this.isFull) return;
    this.wireBytes += count;
    const most = this.limits.replyBytes * WIRE_FACTOR + WIRE_ALLOWANCE;
    if (this.wireBytes > most) throw this.tooLarge();
  }

  private tooLarge(): ReplyTooLarge {
    const limit = describeLimit(this.limits, 'replyBytes');
    return new ReplyTooLarge(`the result is too large; ${limit}`);
  }
}
