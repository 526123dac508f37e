import { spawn, type ChildProcess } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { closeSync, mkdirSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { dyingWithUs, type Command } from './programs.js';

const READY_WITHIN_MS = 60_000;

/** A real switch as a child process, with its configuration and state in a temporary folder. */
export abstract class SwitchProcess {
  /** Outlives the switch, so that a failure can be looked into. */
  readonly logFile: string;
  version = '';
  readonly folder: string;
  protected detached = false;
  private child: ChildProcess | undefined;

  protected constructor(
    private readonly name: string,
    readonly sipPort: number,
  ) {
    this.folder = join(tmpdir(), `ivrd-${name.toLowerCase()}-${randomBytes(4).toString('hex')}`);
    this.logFile = `${this.folder}.log`;
  }

  abstract cli(command: string): Promise<string>;
  abstract channelCount(): Promise<number>;

  /** File contents by name. */
  protected abstract configuration(): Record<string, string>;
  protected abstract command(): Command;
  /** Rejects until the switch can take calls. */
  protected abstract versionWhenReady(): Promise<string>;

  /** Kills the switch as a crash would: phones get no BYE. Safe to repeat. */
  async stop(): Promise<void> {
    if (this.child?.kill('SIGKILL')) await once(this.child, 'exit');
    this.cleanUp();
  }

  /** Starts afresh on the same ports, whether running or stopped. */
  async restart(): Promise<void> {
    await this.stop();
    await this.launch();
  }

  protected async launch(): Promise<this> {
    mkdirSync(this.folder, { mode: 0o700 });
    process.on('exit', this.cleanUp);
    for (const [name, text] of Object.entries(this.configuration())) {
      writeFileSync(join(this.folder, name), text);
    }
    const [program, ...args] = dyingWithUs(this.command());
    const log = openSync(this.logFile, 'a');
    const { folder: cwd, detached } = this;
    this.child = spawn(program, args, { cwd, detached, stdio: ['ignore', log, log] });
    closeSync(log);
    try {
      await once(this.child, 'spawn');
      this.version = await this.waitUntilReady(this.child);
    } catch (cause) {
      await this.stop();
      const lastLines = readFileSync(this.logFile, 'utf8').split('\n').slice(-15).join('\n');
      throw new Error(`${this.name} did not start. ${this.logFile} ends:\n${lastLines}`, { cause });
    }
    return this;
  }

  private async waitUntilReady(child: ChildProcess): Promise<string> {
    const deadline = performance.now() + READY_WITHIN_MS;
    for (;;) {
      try {
        return await this.versionWhenReady();
      } catch (error) {
        const exited = child.exitCode !== null || child.signalCode !== null;
        if (exited || performance.now() > deadline) throw error;
        await sleep(100);
      }
    }
  }

  private readonly cleanUp = (): void => {
    process.off('exit', this.cleanUp);
    this.child?.kill('SIGKILL');
    this.child = undefined;
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
  };
}
