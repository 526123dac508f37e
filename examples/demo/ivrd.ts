import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { PACKAGE_ROOT } from '../../src/common/package-root.js';
import { freeTcpPort } from '../../test/lab/ports.js';
import { dyingWithUs } from '../../test/lab/programs.js';

const COMMAND = join(PACKAGE_ROOT, 'dist/src/cli/main.js');
/** The second is the last line of the start, and would puzzle a reader below the instructions. */
const SIGNS_OF_READINESS = ['connected to Asterisk', 'listening for FreeSWITCH'];

/** `ivrd serve --examples`, run as a user would run it. */
export class Ivrd {
  private child?: ChildProcess;
  private exited?: Promise<unknown>;
  private lines?: AsyncIterableIterator<string>;
  private isShown = true;
  private isStopped = false;

  constructor(
    private readonly folder: string,
    private readonly ariUrl: string,
  ) {}

  /** Resolves, once it takes calls, to the link that opens the designer. */
  async start(): Promise<string> {
    if (!existsSync(COMMAND)) throw new Error('ivrd is not built; run npm run build');
    await this.writeSettings();
    if (this.isStopped) return '';

    let log = '';
    for await (const line of this.spawn()) {
      log += `${line}\n`;
      const link = /http:\S+\/setup#\S+/.exec(log)?.[0];
      if (link && SIGNS_OF_READINESS.every((sign) => log.includes(sign))) return link;
    }
    throw new Error(`ivrd did not start:\n${log}`);
  }

  /** Rejects when ivrd ends. */
  async showLog(): Promise<void> {
    for await (const line of this.lines ?? []) if (this.isShown) console.log(line);
    throw new Error('ivrd has stopped');
  }

  hideLog(): void {
    this.isShown = false;
  }

  /** Its data is about to be deleted, so there is nothing to wait for. */
  async stop(): Promise<void> {
    this.isStopped = true;
    this.child?.kill('SIGKILL');
    await this.exited;
  }

  /** In a file, so that other commands work in that folder too. */
  private async writeSettings(): Promise<void> {
    const settings = [
      `IVRD_ARI_URL=${this.ariUrl}`,
      `IVRD_HTTP_LISTEN=127.0.0.1:${await freeTcpPort()}`,
      'IVRD_ESL_LISTEN=127.0.0.1:0',
    ];
    writeFileSync(join(this.folder, '.env'), `${settings.join('\n')}\n`);
  }

  private spawn(): AsyncIterable<string> {
    // The user's own settings could point it at a real database or switch.
    const env = Object.fromEntries(
      Object.entries(process.env).filter(([name]) => !name.startsWith('IVRD_')),
    );
    const [program, ...args] = dyingWithUs([process.execPath, COMMAND, 'serve', '--examples']);
    const child = spawn(program, args, {
      cwd: this.folder,
      env,
      detached: true,
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    this.child = child;
    this.exited = once(child, 'exit');
    const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
    this.lines = lines;
    // With no return(), leaving the first loop keeps the rest of the log for the second.
    return { [Symbol.asyncIterator]: () => ({ next: () => lines.next() }) };
  }
}
