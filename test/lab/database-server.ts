import { spawn, type ChildProcess, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { dyingWithUs, type Command } from './programs.js';
import { until } from './until.js';

const START_DEADLINE_MS = 60_000;

interface Habits {
  name: string;
  /** Drops the connections and shuts down in order. */
  stopSignal: NodeJS.Signals;
  /** Ends it at once, with any processes of its own. */
  killSignal: NodeJS.Signals;
}

/** A private server in a temporary folder. */
export abstract class DatabaseServer {
  protected readonly folder = mkdtempSync(join(tmpdir(), 'ivrd-database-'));
  protected server: ChildProcess | undefined;
  protected spawnOptions: SpawnOptions = {};
  private databases = 0;
  private readonly killOnExit = () => this.server?.kill(this.habits.killSignal);

  protected constructor(
    private readonly habits: Habits,
    readonly port: number,
  ) {}

  abstract asRoot(sql: string): Promise<unknown>;
  protected abstract install(): Promise<void>;
  protected abstract command(): Command;

  /** Keeps the data, for `restart`. */
  async stop(signal = this.habits.stopSignal) {
    const { server } = this;
    if (!server) return;
    const exited = once(server, 'exit');
    server.kill(signal);
    // It may be frozen.
    server.kill('SIGCONT');
    await exited;
  }

  /** Starts the server on the same port, after stopping it if it runs. */
  async restart() {
    await this.stop();
    const [program, ...args] = dyingWithUs(this.command());
    const server = spawn(program, args, {
      ...this.spawnOptions,
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    let log = '';
    server.stderr.on('data', (text) => (log += text));
    this.server = server.once('exit', () => (this.server = undefined));

    const isReady = () => {
      if (!this.server) throw new Error('It has ended');
      return this.asRoot('SELECT 1').then(Boolean, () => false);
    };
    await until('its first answer', isReady, START_DEADLINE_MS).catch((error) => {
      throw new Error(`${this.habits.name} did not start. ${error.message}:\n${log}`);
    });
  }

  /** Stops the server and deletes its data. */
  async dispose() {
    await this.stop(this.habits.killSignal);
    process.off('exit', this.killOnExit);
    rmSync(this.folder, { recursive: true, force: true });
  }

  protected async begin() {
    process.once('exit', this.killOnExit);
    try {
      await this.install();
      await this.restart();
    } catch (error) {
      await this.dispose();
      throw error;
    }
    return this;
  }

  protected newDatabaseName() {
    return `ivrd${++this.databases}`;
  }
}
