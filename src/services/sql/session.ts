import { UserError } from '../../common/errors.js';
import type { Limits } from '../../common/limits.js';
import { Stop } from '../../common/stop.js';
import { foldName } from '../../common/tenant.js';
import type { TextPart } from '../text-part.js';
import { bindParts } from './bind-parts.js';
import { SqlConnection } from './connection.js';
import { cellText } from './link.js';
import type { Pool } from './pool.js';

export interface SqlRows {
  columns: string[];
  rows: (string | null)[][];
  rowsChanged: number | undefined;
}

/** One call's use of databases. */
export interface SqlSession {
  /** Runs one statement, with every value as a bound parameter. */
  run(db: string, sql: TextPart[]): Promise<SqlRows>;
  connect(db: string): Promise<SqlConnection>;
  /** Cancels a running query, and rolls back and returns all that is open. Never rejects. */
  close(): Promise<void>;
}

export interface SessionOwner {
  limits: Limits;
  findPool(db: string): Promise<Pool>;
  /** Called when the session is first used, and when it is closed. */
  started(session: SqlSession): void;
  ended(session: SqlSession): void;
}

const ENDED = 'the call has ended';

export class CallSession implements SqlSession {
  private readonly end = new Stop();
  private readonly connections = new Set<SqlConnection>();
  /** A call keeps the configuration that it began with. */
  private readonly pools = new Map<string, Pool>();
  /** Connections on which `run` left a transaction open, for the call's next `run`. */
  private readonly transactions = new Map<string, SqlConnection>();

  constructor(private readonly owner: SessionOwner) {}

  async run(db: string, sql: TextPart[]): Promise<SqlRows> {
    const key = foldName(db);
    const query = bindParts(sql, (await this.poolOf(db)).settings.dialect);
    const connection = this.transactions.get(key) ?? (await this.connect(db));
    this.transactions.delete(key);
    try {
      const { columns, rows, rowsChanged } = await connection.query(query);
      const labels = columns.map(({ label }) => label);
      return { columns: labels, rows: rows.map((row) => row.map(cellText)), rowsChanged };
    } finally {
      if (connection.inTransaction) this.transactions.set(key, connection);
      else await connection.close();
    }
  }

  async connect(db: string): Promise<SqlConnection> {
    const pool = await this.poolOf(db);
    this.refuseIfEnded();
    const connection: SqlConnection = new SqlConnection({
      name: db.trim(),
      pool,
      limits: this.owner.limits,
      stop: this.end.signal,
      returned: () => this.connections.delete(connection),
    });
    this.connections.add(connection);
    try {
      await connection.open();
      return connection;
    } catch (error) {
      await connection.close();
      throw error;
    }
  }

  async close(): Promise<void> {
    this.end.abort(ENDED);
    await Promise.all([...this.connections].map((connection) => connection.close()));
    this.owner.ended(this);
  }

  private async poolOf(db: string): Promise<Pool> {
    this.refuseIfEnded();
    this.owner.started(this);
    const pool = this.pools.get(foldName(db)) ?? (await this.owner.findPool(db.trim()));
    this.pools.set(foldName(db), pool);
    return pool;
  }

  private refuseIfEnded(): void {
    if (this.end.signal.aborted) throw new UserError(ENDED);
  }
}
