import { execFile, execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { chown } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { DatabaseServer } from './database-server.js';
import { freeTcpPort } from './ports.js';
import { findProgram, type Command } from './programs.js';
import { aptInstall } from './setup/apt.js';

const HABITS = { name: 'PostgreSQL', stopSignal: 'SIGINT', killSignal: 'SIGQUIT' } as const;
const DEBIAN_VERSIONS = '/usr/lib/postgresql';
const NO_CLUSTER = '/etc/postgresql-common/createcluster.d/ivrd-tests.conf';

/** Debian keeps the server's programs off the PATH, in a folder for each version. */
function findServerProgram(name: string) {
  const versions = existsSync(DEBIAN_VERSIONS) ? readdirSync(DEBIAN_VERSIONS).sort().reverse() : [];
  const paths = versions.map((version) => join(DEBIAN_VERSIONS, version, 'bin', name));
  return paths.find((path) => existsSync(path)) ?? findProgram(name);
}

export function missingPostgres(): string | undefined {
  const absent = ['postgres', 'initdb'].find((name) => !findServerProgram(name));
  return absent && `PostgreSQL is not installed (no ${absent})`;
}

/** With no cluster, Debian's service has no server to start. */
export function installPostgres() {
  mkdirSync(dirname(NO_CLUSTER), { recursive: true });
  writeFileSync(NO_CLUSTER, 'create_main_cluster = false\n');
  try {
    aptInstall(['postgresql']);
  } finally {
    rmSync(NO_CLUSTER);
  }
}

/** PostgreSQL refuses to run as root. */
function serverAccount() {
  if (process.getuid?.() !== 0) return undefined;
  const id = (flag: string) => Number(execFileSync('id', [flag, 'nobody'], { encoding: 'utf8' }));
  return { uid: id('-u'), gid: id('-g') };
}

export class Postgres extends DatabaseServer {
  private readonly account = serverAccount();
  protected override spawnOptions = { ...this.account, cwd: this.folder };

  static async start() {
    return new Postgres(HABITS, await freeTcpPort()).begin();
  }

  /** The URL of a new, empty database, for a user who owns nothing else. */
  async createDatabase() {
    const name = this.newDatabaseName();
    await this.asRoot(`CREATE USER ${name} PASSWORD 'secret'`);
    await this.asRoot(`CREATE DATABASE ${name} OWNER ${name}`);
    return `postgresql://${name}:secret@127.0.0.1:${this.port}/${name}`;
  }

  async asRoot(sql: string) {
    const { Client } = await import('pg');
    const client = new Client({ host: this.folder, port: this.port, user: 'postgres' });
    await client.on('error', () => {}).connect();
    try {
      return (await client.query(sql)).rows;
    } finally {
      await client.end();
    }
  }

  protected command(): Command {
    return [
      findServerProgram('postgres') ?? 'postgres',
      ...['-D', join(this.folder, 'data'), '-k', this.folder],
      ...['-h', '127.0.0.1', '-p', String(this.port)],
      ...['-c', 'fsync=off', '-c', 'shared_buffers=16MB'],
    ];
  }

  protected async install() {
    if (this.account) await chown(this.folder, this.account.uid, this.account.gid);
    const args = [
      `--pgdata=${join(this.folder, 'data')}`,
      '--username=postgres',
      '--auth-local=trust',
      '--auth-host=scram-sha-256',
      '--encoding=UTF8',
      '--locale=C',
      '--no-sync',
    ];
    await promisify(execFile)(findServerProgram('initdb') ?? 'initdb', args, this.spawnOptions);
  }
}
