import { fork } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { toneWav } from '../../test/lab/tones.js';
import { MeasuredProcess } from '../measured-process.js';

const PROMPT_MS = 20;

/** A plain Node process that runs the built code, and does the tasks of `child.js`. */
export class IvrdProcess extends MeasuredProcess {
  readonly folder: string;

  constructor(settings: Record<string, string> = {}) {
    const folder = mkdtempSync(join(tmpdir(), 'ivrd-bench-'));
    mkdirSync(join(folder, 'sounds'));
    for (const name of ['menu', 'thanks']) {
      writeFileSync(join(folder, 'sounds', `${name}.wav`), toneWav(400, PROMPT_MS));
    }
    const env = {
      IVRD_ESL_LISTEN: '127.0.0.1:0',
      IVRD_HTTP_LISTEN: '127.0.0.1:0',
      IVRD_LIMIT_CALLS: '20000',
      ...settings,
    };
    const script = new URL('child.js', import.meta.url);
    super(fork(script, { cwd: folder, execArgv: ['--expose-gc'], env }));
    this.folder = folder;
  }

  override async stop(): Promise<void> {
    await super.stop();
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
