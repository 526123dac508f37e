import { fork, type ChildProcess } from 'node:child_process';
import { extname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { UserError } from '../../../common/errors.js';
import type { Link, Query, SqlResult } from '../link.js';
import type { RowCollector } from '../row-collector.js';
import { wordsOf } from '../tokens.js';
import type { SqliteReply, SqliteRequest } from './sqlite-process.js';

const EXTENSION = extname(import.meta.url);
const PROGRAM = fileURLToPath(new URL(`./sqlite-process${EXTENSION}`, import.meta.url));

/** SQLite blocks its thread until a query ends. Only a process can be stopped in the middle. */
export class SqliteLink implements Link {
  isBroken = false;
  inTransaction = false;
  private child: ChildProcess | undefined;
  private exited: Promise<void> = Promise.resolve();
  private onReply: (reply: SqliteReply) => void = () => {};
  private isRunning = false;

  constructor(private readonly file: string) {}

  async connect(): Promise<void> {
    const child = fork(PROGRAM, [], {
      execArgv: EXTENSION === '.ts' ? ['--import', import.meta.resolve('tsx')] : [],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    });
    this.child = child.on('message', (reply: SqliteReply) => this.onReply(reply));
    this.exited = new Promise((resolve) => {
      const end = (): void => {
        this.isBroken = true;
        this.onReply({ error: 'the SQLite process ended', inTransaction: this.inTransaction });
        resolve();
      };
      child.on('exit', end).on('error', end);
    });
    await this.reset();
  }

  async query(query: Query, { limits, maxRows }: RowCollector): Promise<SqlResult> {
    refuseOtherFiles(query.sql);
    return (await this.ask({ query, limits, maxRows })) as SqlResult;
  }

  async reset(): Promise<void> {
    await this.ask({ open: this.file });
  }

  async destroy(): Promise<void> {
    this.isBroken = true;
    if (this.child?.connected && !this.isRunning) this.child.disconnect();
    else this.child?.kill('SIGKILL');
    await this.exited;
  }

  private async ask(request: SqliteRequest): Promise<SqlResult | undefined> {
    if (this.isBroken) throw new Error('the SQLite process ended');
    this.isRunning = true;
    const reply = await new Promise<SqliteReply>((resolve) => {
      this.onReply = resolve;
      this.child?.send(request);
    });
    this.onReply = () => {};
    this.isRunning = false;
    this.inTransaction = reply.inTransaction;
    if (reply.error !== undefined) throw new Error(reply.error);
    return reply.result;
  }
}

function refuseOtherFiles(sql: string): void {
  const words = wordsOf(sql, 'sqlite');
  const opensFile = words[0] === 'attach' || (words[0] === 'vacuum' && /into/i.test(sql));
  if (opensFile) throw new UserError('ATTACH and VACUUM INTO are refused: they open other files');
}
