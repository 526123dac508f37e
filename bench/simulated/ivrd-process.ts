import { fork, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { toneWav } from '../../test/lab/tones.js';

const PROMPT_MS = 20;

interface Answer {
  result?: unknown;
  error?: string;
}

/** A plain Node process that runs the built code, and does one task of `child.js` at a time. */
export class IvrdProcess {
  readonly folder = mkdtempSync(join(tmpdir(), 'ivrd-bench-'));
  private readonly child: ChildProcess;
  private readonly exited: Promise<unknown>;

  constructor(settings: Record<string, string> = {}) {
    mkdirSync(join(this.folder, 'sounds'));
    for (const name of ['menu', 'thanks']) {
      writeFileSync(join(this.folder, 'sounds', `${name}.wav`), toneWav(400, PROMPT_MS));
    }
    this.child = fork(new URL('child.js', import.meta.url), {
      cwd: this.folder,
      execArgv: ['--expose-gc'],
      env: {
        IVRD_ESL_LISTEN: '127.0.0.1:0',
        IVRD_HTTP_LISTEN: '127.0.0.1:0',
        IVRD_LIMIT_CALLS: '20000',
        ...settings,
      },
    });
    this.exited = once(this.child, 'exit');
  }

  async ask<Result>(task: string, ...args: unknown[]): Promise<Result> {
    this.child.send({ task, args });
    const [answer] = (await Promise.race([once(this.child, 'message'), this.exited])) as unknown[];
    if (typeof answer !== 'object' || !answer) throw new Error(`ivrd exited during "${task}"`);
    const { result, error } = answer as Answer;
    if (error) throw new Error(`"${task}" failed: ${error}`);
    return result as Result;
  }

  async stop(): Promise<void> {
    this.child.kill('SIGKILL');
    await this.exited;
    rmSync(this.folder, { recursive: true, force: true });
  }
}

export async function withIvrd<Result>(
  work: (ivrd: IvrdProcess) => Promise<Result>,
  settings?: Record<string, string>,
): Promise<Result> {
  const ivrd = new IvrdProcess(settings);
  try {
    await ivrd.ask('start');
    return await work(ivrd);
  } finally {
    await ivrd.stop();
  }
}
