import { execFile, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { mkdir, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { createConnection } from 'mysql2/promise';
import { freeTcpPort } from './ports.js';
import { findProgram } from './programs.js';

const START_DEADLINE_MS = 60_000;

export function missingMariaDb(): string | undefined {
  const absent = ['mariadbd', 'mariadb-install-db'].find((name) => !findProgram(name));
  return absent && `MariaDB is not installed (no ${absent})`;
}

/** A private server in a temporary folder. Binary logging is on, as at most real sites. */
export class MariaDb {
  private server: ChildProcess | undefined;
  private databases = 0;
  private readonly killOnExit = () => this.server?.kill('SIGKILL');

  private constructor(
    private readonly folder: string,
    readonly port: number,
  ) {}

  static async start() {
    const lab = new MariaDb(await mkdtemp(join(tmpdir(), 'ivrd-mariadb-')), await freeTcpPort());
    process.once('exit', lab.killOnExit);
    try {
      await lab.install();
      await lab.restart();
    } catch (error) {
      await lab.dispose();
      throw error;
    }
    return lab;
  }

  /** The URL of a new, empty database, for a user who has privileges on nothing else. */
  async createDatabase(password = 'secret') {
    const name = `ivrd${++this.databases}`;
    await this.asRoot(`CREATE DATABASE ${name}`);
    await this.asRoot(`CREATE USER ${name}@'127.0.0.1' IDENTIFIED BY ?`, [password]);
    await this.asRoot(`GRANT ALL PRIVILEGES ON ${name}.* TO ${name}@'127.0.0.1'`);
    return `mysql://${name}:${encodeURIComponent(password)}@127.0.0.1:${this.port}/${name}`;
  }

  async asRoot(sql: string, values: string[] = []) {
    const socketPath = join(this.folder, 'socket');
    const connection = await createConnection({ socketPath, user: 'root' });
    try {
      const [rows] = await connection.query(sql, values);
      return rows;
    } finally {
      await connection.end();
    }
  }

  /** Keeps the data, for `restart`. */
  async stop(signal: NodeJS.Signals = 'SIGTERM') {
    const server = this.server;
    if (!server) return;
    const exited = once(server, 'exit');
    server.kill(signal);
    this.thaw();
    await exited;
  }

  /** Starts the server on the same port, after stopping it if it runs. */
  async restart() {
    await this.stop();
    const server = spawn(
      findProgram('mariadbd') ?? 'mariadbd',
      [
        ...this.commonOptions(),
        '--bind-address=127.0.0.1',
        `--port=${this.port}`,
        `--socket=${join(this.folder, 'socket')}`,
        `--pid-file=${join(this.folder, 'pid')}`,
        `--log-error=${join(this.folder, 'error.log')}`,
        '--skip-name-resolve',
        '--log-bin=binlog',
        '--server-id=1',
      ],
      { stdio: 'ignore' },
    );
    this.server = server;
    server.once('exit', () => (this.server = undefined));
    await this.waitUntilReady();
  }

  /** The server keeps its connections but answers nothing, as after a network failure. */
  freeze() {
    this.server?.kill('SIGSTOP');
  }

  thaw() {
    this.server?.kill('SIGCONT');
  }

  /** Stops the server and deletes its data. */
  async dispose() {
    await this.stop('SIGKILL');
    process.off('exit', this.killOnExit);
    await rm(this.folder, { recursive: true, force: true });
  }

  private commonOptions() {
    return [
      '--no-defaults',
      `--datadir=${join(this.folder, 'data')}`,
      // A server that starts deletes the temporary tables that it finds, even another's.
      `--tmpdir=${join(this.folder, 'tmp')}`,
      '--innodb-buffer-pool-size=32M',
      '--innodb-log-file-size=16M',
      '--innodb-flush-log-at-trx-commit=2',
      ...(process.getuid?.() === 0 ? ['--user=root'] : []),
    ];
  }

  private async install() {
    await mkdir(join(this.folder, 'tmp'));
    await promisify(execFile)(findProgram('mariadb-install-db') ?? 'mariadb-install-db', [
      ...this.commonOptions(),
      '--auth-root-authentication-method=normal',
      '--skip-test-db',
      '--skip-name-resolve',
    ]);
  }

  private async waitUntilReady() {
    const giveUpAt = Date.now() + START_DEADLINE_MS;
    while (this.server && Date.now() < giveUpAt) {
      try {
        await this.asRoot('SELECT 1');
        return;
      } catch {
        await sleep(50);
      }
    }
    const log = join(this.folder, 'error.log');
    throw new Error(`MariaDB did not start:\n${existsSync(log) ? readFileSync(log, 'utf8') : ''}`);
  }
}
