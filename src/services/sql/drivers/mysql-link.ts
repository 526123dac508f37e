import type { Socket } from 'node:net';
import mysql from 'mysql2';
import type { Connection, FieldPacket, QueryError, ResultSetHeader } from 'mysql2';
import { within } from '../deadline.js';
import type { Link, Query, SqlResult } from '../link.js';
import { RowCollector } from '../row-collector.js';
import type { ServerSettings } from '../settings.js';
import { insertedRows, toCell, toColumn, toMysql, type MysqlValue } from './mysql-values.js';
import { CANCEL_MS, streamReply } from './streaming.js';

/** mysql2 has these two, but does not declare them. */
type Client = Connection & { stream: Socket; serverStatus: number };

interface Reply {
  fields: FieldPacket[] | undefined;
  header: ResultSetHeader | undefined;
}

const IN_TRANSACTION = 1;
/** Named at each login, or mysql2 would keep what a script chose with SET NAMES. */
const CHARSET = 'UTF8MB4_GENERAL_CI';

export class MysqlLink implements Link {
  isBroken = false;
  private client: Client | undefined;
  private isRunning = false;

  constructor(private readonly settings: ServerSettings) {}

  get inTransaction(): boolean {
    return ((this.client?.serverStatus ?? 0) & IN_TRANSACTION) !== 0;
  }

  async connect(): Promise<void> {
    const { tls } = this.settings;
    try {
      await this.open(tls !== 'off');
    } catch (error) {
      const lacksTls = /^HANDSHAKE_.*SSL/.test((error as QueryError).code);
      if (tls !== 'prefer' || !lacksTls || this.isBroken) throw error;
      this.client?.stream.destroy();
      await this.open(false);
    }
    this.client?.on('error', () => (this.isBroken = true));
  }

  async query(query: Query, collector: RowCollector): Promise<SqlResult> {
    const { fields, header } = await this.send(query, collector).catch(async (error: unknown) => {
      // An error carries no status, and a deadlock has just ended the transaction.
      if (this.inTransaction && !this.isRunning && !this.isBroken) await this.command('DO 0');
      throw error;
    });
    return {
      columns: fields?.map(toColumn) ?? [],
      rows: collector.rows,
      rowsChanged: fields ? undefined : Number(header?.affectedRows ?? 0),
      insertIds: header ? await this.insertIds(header, collector.limits.replyRows) : [],
    };
  }

  /** Logging in again also undoes `USE`, which COM_RESET_CONNECTION does not. */
  reset(): Promise<void> {
    return new Promise((resolve, reject) => {
      this.connected.changeUser({ charset: CHARSET }, (error) =>
        error ? reject(error) : resolve(),
      );
    });
  }

  async destroy(): Promise<void> {
    const { client } = this;
    const mustKill = this.isRunning && !this.isBroken;
    // Without a goodbye, the server logs an aborted connection.
    if (!this.isRunning && !this.isBroken) client?.end(() => {});
    this.isBroken = true;
    client?.stream.destroy();
    if (client && mustKill) await this.kill(client.threadId);
  }

  private get connected(): Client {
    if (!this.client || this.isBroken) throw new Error('the connection to the server was lost');
    return this.client;
  }

  private open(useTls: boolean): Promise<void> {
    const { host, port, user, password, database, tls } = this.settings;
    const verify = tls === 'verify';
    const client = mysql.createConnection({
      host,
      port,
      user,
      password,
      database,
      ssl: useTls ? { rejectUnauthorized: verify, verifyIdentity: verify } : undefined,
      charset: CHARSET,
      flags: ['-LOCAL_FILES'],
      connectTimeout: 0,
      maxPreparedStatements: 64,
      rowsAsArray: true,
      supportBigNumbers: true,
      bigNumberStrings: true,
      dateStrings: true,
      jsonStrings: true,
      typeCast: (field, next) => (/GEOMETRY|VECTOR/.test(field.type) ? field.buffer() : next()),
    });
    this.client = client as Client;
    // mysql2 does not tell TLS an IP address, so Node would check the certificate for "localhost".
    Object.assign(this.client.stream, { _host: host });
    return new Promise((resolve, reject) => client.on('connect', resolve).on('error', reject));
  }

  private send({ sql, parameters }: Query, collector: RowCollector): Promise<Reply> {
    const client = this.connected;
    const reply: Reply = { fields: undefined, header: undefined };
    let resultSets = 0;
    this.isRunning = true;
    return streamReply(client.stream, collector, (resolve, reject, guard) => {
      const values = parameters.map(toMysql) as MysqlValue[];
      const command = values.length > 0 ? client.execute(sql, values) : client.query(sql);
      command.on('fields', (fields: unknown) => {
        if (fields && ++resultSets === 1) reply.fields = fields as FieldPacket[];
      });
      const keep = (row: unknown): void => {
        if (!Array.isArray(row)) reply.header = row as ResultSetHeader;
        // Of a procedure's result sets, only the first is kept.
        if (!Array.isArray(row) || resultSets > 1) return;
        collector.add(row.map((value: MysqlValue, at) => toCell(value, reply.fields?.[at])));
      };
      command.on('result', guard(keep));
      command.on('error', (error) => {
        this.isRunning = false;
        this.isBroken ||= error.fatal === true || /^ER_CONNECTION_KILLED/.test(error.code);
        reject(error);
      });
      command.on('end', () => {
        this.isRunning = false;
        resolve(reply);
      });
    });
  }

  private async command(sql: string): Promise<RowCollector> {
    const collector = new RowCollector();
    await this.send({ sql, parameters: [] }, collector);
    return collector;
  }

  /** The server tells only the first. A cluster counts in steps larger than one. */
  private async insertIds(header: ResultSetHeader, most: number): Promise<string[]> {
    const length = Math.min(insertedRows(header), most);
    const setting = length > 1 ? await this.command('SELECT @@auto_increment_increment') : null;
    const step = Number(setting?.rows[0]?.[0] ?? 1);
    return Array.from({ length }, (_, row) => String(BigInt(header.insertId) + BigInt(row * step)));
  }

  /** The server would not notice the closed socket until the query had finished. */
  private async kill(threadId: number): Promise<void> {
    const killer = new MysqlLink(this.settings);
    const killing = killer.connect().then(() => killer.command(`KILL ${threadId}`));
    await within({ ms: CANCEL_MS, late: 'the server did not answer' }, killing).catch(() => {});
    killer.isRunning = false;
    await killer.destroy();
  }
}
