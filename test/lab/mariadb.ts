import { execFile } from 'node:child_process';
import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { createConnection } from 'mysql2/promise';
import { DatabaseServer } from './database-server.js';
import { freeTcpPort } from './ports.js';
import { findProgram, type Command } from './programs.js';

const HABITS = { name: 'MariaDB', stopSignal: 'SIGTERM', killSignal: 'SIGKILL' } as const;

export function missingMariaDb(): string | undefined {
  const absent = ['mariadbd', 'mariadb-install-db'].find((name) => !findProgram(name));
  return absent && `MariaDB is not installed (no ${absent})`;
}

/** Binary logging is on, as at most real sites. */
export class MariaDb extends DatabaseServer {
  static async start() {
    return new MariaDb(HABITS, await freeTcpPort()).begin();
  }

  /** The URL of a new, empty database, for a user who has privileges on nothing else. */
  async createDatabase(password = 'secret') {
    const name = this.newDatabaseName();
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

  /** The server keeps its connections but answers nothing, as after a network failure. */
  freeze() {
    this.server?.kill('SIGSTOP');
  }

  thaw() {
    this.server?.kill('SIGCONT');
  }

  protected async install() {
    await mkdir(join(this.folder, 'tmp'));
    await promisify(execFile)(findProgram('mariadb-install-db') ?? 'mariadb-install-db', [
      ...this.commonOptions(),
      '--auth-root-authentication-method=normal',
      '--skip-test-db',
      '--skip-name-resolve',
    ]);
  }

  protected command(): Command {
    return [
      findProgram('mariadbd') ?? 'mariadbd',
      ...this.commonOptions(),
      '--bind-address=127.0.0.1',
      `--port=${this.port}`,
      `--socket=${join(this.folder, 'socket')}`,
      `--pid-file=${join(this.folder, 'pid')}`,
      '--skip-name-resolve',
      '--log-bin=binlog',
      '--server-id=1',
    ];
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
}
