import { once } from 'node:events';
import { connect } from 'node:net';
import pg from 'pg';
import { messageOf } from '../../../common/errors.js';
import type { Cell, Column, ColumnKind, Link, Parameter, Query, SqlResult } from '../link.js';
import type { RowCollector } from '../row-collector.js';
import type { ServerSettings } from '../settings.js';
import { CANCEL_MS, streamReply } from './streaming.js';

/** pg has these two, but does not declare them. */
type Client = pg.Client & { processID: number; secretKey: number };

const CANCEL_REQUEST = 80877102;
const { builtins } = pg.types;
const KINDS = new Map<number, ColumnKind>([
  [builtins.BOOL, 'boolean'],
  [builtins.BYTEA, 'bytes'],
  [builtins.INT2, 'integer'],
  [builtins.INT4, 'integer'],
  [builtins.INT8, 'bigint'],
  [builtins.NUMERIC, 'decimal'],
  [builtins.FLOAT4, 'double'],
  [builtins.FLOAT8, 'double'],
  [builtins.DATE, 'date'],
  [builtins.TIME, 'time'],
  [builtins.TIMESTAMP, 'timestamp'],
  [builtins.TIMESTAMPTZ, 'timestamp'],
]);

/** Everything but bytes stays the server's own text. */
const AS_TEXT = {
  getTypeParser: (type: number) =>
    KINDS.get(type) === 'bytes'
      ? (pg.types.getTypeParser(builtins.BYTEA) as unknown)
      : (text: string) => text,
};

export class PostgresLink implements Link {
  isBroken = false;
  inTransaction = false;
  private client: Client | undefined;
  private isRunning = false;

  constructor(private readonly settings: ServerSettings) {}

  async connect(): Promise<void> {
    const { tls } = this.settings;
    try {
      await this.open(tls !== 'off');
    } catch (error) {
      if (tls !== 'prefer' || !/\bSSL\b/.test(messageOf(error)) || this.isBroken) throw error;
      this.client?.connection.stream.destroy();
      await this.open(false);
    }
    this.connected.on('error', () => (this.isBroken = true));
    this.connected.connection.prependListener('readyForQuery', (message: { status: string }) => {
      this.isRunning = false;
      this.inTransaction = message.status !== 'I';
    });
    // pg declines COPY FROM STDIN, but omits the Sync that the server then waits for.
    this.connected.connection.on('copyInResponse', () => this.client?.connection.sync());
    await this.prepareSession();
  }

  async query({ sql, parameters }: Query, collector: RowCollector): Promise<SqlResult> {
    const client = this.connected;
    // The extended protocol takes only one statement.
    const config = { text: sql, values: parameters.map(toPostgres), queryMode: 'extended' };
    const query = new pg.Query({ ...config, rowMode: 'array' } as pg.QueryConfig);
    this.isRunning = true;
    const { fields, rowCount, command } = await streamReply<pg.ResultBuilder>(
      client.connection.stream,
      collector,
      (resolve, reject, guard) => {
        const keep = guard((row: Cell[]) => collector.add(row));
        query.on('row', keep).on('end', resolve);
        query.on('error', (error) => {
          const severity = error instanceof pg.DatabaseError ? error.severity : undefined;
          this.isBroken ||= severity === 'FATAL';
          // Whether a transaction is still open is known only once the server is ready again.
          if (this.isBroken || !severity) reject(error);
          else client.connection.once('readyForQuery', () => reject(error));
        });
        client.query(query);
      },
    );
    if (command === 'ROLLBACK' && /^\s*commit\b/i.test(sql)) {
      throw new Error('the transaction was rolled back, because a statement in it had failed');
    }
    const isQuery = fields.length > 0 && !['INSERT', 'UPDATE', 'DELETE'].includes(command);
    const rowsChanged = isQuery ? undefined : (rowCount ?? 0);
    return { columns: fields.map(toColumn), rows: collector.rows, rowsChanged, insertIds: [] };
  }

  async reset(): Promise<void> {
    if (this.inTransaction) await this.connected.query('ROLLBACK');
    await this.connected.query('DISCARD ALL');
    await this.prepareSession();
  }

  async destroy(): Promise<void> {
    const { client } = this;
    const mustCancel = this.isRunning && !this.isBroken;
    this.isBroken = true;
    client?.end().catch(() => {});
    client?.connection.stream.destroy();
    if (client && mustCancel) await this.cancel(client).catch(() => {});
  }

  private get connected(): Client {
    if (!this.client || this.isBroken) throw new Error('the connection to the server was lost');
    return this.client;
  }

  private async open(useTls: boolean): Promise<void> {
    const { host, port, user, password, database, tls } = this.settings;
    const client = new pg.Client({
      host,
      port,
      user,
      database: database || user,
      // As a function, an empty password does not fall back on this process's PGPASSWORD.
      password: () => password,
      ssl: useTls && { rejectUnauthorized: tls === 'verify' },
      application_name: 'ivrd',
      keepAlive: true,
      types: AS_TEXT,
    });
    this.client = client.on('error', () => {}) as Client;
    await client.connect();
  }

  private async prepareSession(): Promise<void> {
    const { schema } = this.settings;
    await this.connected.query('SET DateStyle = ISO');
    if (schema) await this.connected.query("SELECT set_config('search_path', $1, false)", [schema]);
  }

  /** The protocol's CancelRequest needs no login, so it works even when the server is full. */
  private async cancel({ processID, secretKey }: Client): Promise<void> {
    const request = Buffer.alloc(16);
    const words = [request.length, CANCEL_REQUEST, processID, secretKey];
    words.forEach((word, index) => request.writeInt32BE(word, index * 4));
    const { host, port } = this.settings;
    const socket = connect({ host, port, timeout: CANCEL_MS });
    socket.on('timeout', () => socket.destroy()).write(request);
    await once(socket.resume(), 'close');
  }
}

function toColumn({ name, dataTypeID }: pg.FieldDef): Column {
  return { label: name, name, table: '', kind: KINDS.get(dataTypeID) ?? 'text' };
}

function toPostgres(value: Parameter): string | Buffer | null {
  if (value instanceof Uint8Array) return Buffer.from(value);
  if (value === null) return null;
  return typeof value === 'object' ? value.decimal : String(value);
}
