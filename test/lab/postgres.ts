import { execFile, execFileSync, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { chown, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { freeTcpPort } from './ports.js';
import { dyingWithUs, findProgram } from './programs.js';
import { aptInstall } from './setup/apt.js';
import { until } from './until.js';

const START_DEADLINE_MS = 60_000;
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

/** A private server in a temporary folder. */
export class Postgres {
  private server: ChildProcess | undefined;
  private databases = 0;
  private readonly account = serverAccount();
  private readonly killOnExit = () => this.server?.kill('SIGQUIT');

  private constructor(
    private readonly folder: string,
    readonly port: number,
  ) {}

  static async start() {
    const lab = new Postgres(await mkdtemp(join(tmpdir(), 'ivrd-postgres-')), await freeTcpPort());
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

  /** The URL of a new, empty database, for a user who owns nothing else. */
  async createDatabase() {
    const name = `ivrd${++this.databases}`;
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

  /** Drops the connections, and keeps the data for `restart`. */
  async stop(signal: NodeJS.Signals = 'SIGINT') {
    if (!this.server) return;
    const exited = once(this.server, 'exit');
    this.server.kill(signal);
    await exited;
  }

  /** Starts the server on the same port, after stopping it if it runs. */
  async restart() {
    await this.stop();
    const [program, ...args] = dyingWithUs([
      findServerProgram('postgres') ?? 'postgres',
      ...['-D', join(this.folder, 'data'), '-k', this.folder],
      ...['-h', '127.0.0.1', '-p', String(this.port)],
      ...['-c', 'fsync=off', '-c', 'shared_buffers=16MB'],
    ]);
    let log = '';
    const options = { ...this.account, cwd: this.folder };
    const server = spawn(program, args, { ...options, stdio: ['ignore', 'ignore', 'pipe'] });
    server.stderr.on('data', (text) => (log += text));
    this.server = server.once('exit', () => (this.server = undefined));
    const isReady = () => {
      if (!this.server) throw new Error(`PostgreSQL did not start:\n${log}`);
      return this.asRoot('SELECT 1').then(Boolean, () => false);
    };
    await until('PostgreSQL to start', isReady, START_DEADLINE_MS);
  }

  /** Stops the server and deletes its data. */
  async dispose() {
    await this.stop('SIGQUIT');
    process.off('exit', this.killOnExit);
    await rm(this.folder, { recursive: true, force: true });
  }

  private async install() {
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
    const options = { ...this.account, cwd: this.folder };
    await promisify(execFile)(findServerProgram('initdb') ?? 'initdb', args, options);
  }
}
