import { spawn } from 'node:child_process';
import { openSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { until } from '../../test/lab/until.js';
import { MeasuredProcess } from '../measured-process.js';

const PROBE = new URL('probe.js', import.meta.url).href;
const ANSWER_WITHIN_MS = 30_000;

export interface Holdings {
  rss: number;
  heapUsed: number;
  files: number;
  handles: number;
}

export interface ControllerCommand {
  name: string;
  args: string[];
  env: Record<string, string>;
  folder: string;
  /** What it prints once it takes calls. */
  ready: string;
  profile?: string;
}

/** ivrd or a hand-written controller, in a process of its own that logs to a file. */
export class Controller extends MeasuredProcess {
  static async start(command: ControllerCommand): Promise<Controller> {
    const { name, args, env, folder, ready, profile } = command;
    const flags = ['--expose-gc', `--import=${PROBE}`];
    if (profile) {
      flags.push('--cpu-prof', `--cpu-prof-dir=${resolve(profile)}`);
      flags.push(`--cpu-prof-name=${name}.cpuprofile`);
    }
    const logFile = join(folder, `${name}.log`);
    const log = openSync(logFile, 'a');
    const child = spawn(process.execPath, [...flags, ...args], {
      cwd: folder,
      env,
      stdio: ['ignore', log, log, 'ipc'],
    });
    const isReady = (): boolean => {
      const output = readFileSync(logFile, 'utf8');
      if (child.exitCode !== null) throw new Error(`${name} did not start: ${output}`);
      return output.includes(ready);
    };
    await until(`${name} to start`, isReady, 60_000);
    return new Controller(child, ANSWER_WITHIN_MS);
  }

  /** Of all its threads, user and system. */
  cpuMs(): Promise<number> {
    return this.ask('cpu');
  }

  /** After a garbage collection. */
  holdings(): Promise<Holdings> {
    return this.ask('holdings');
  }
}
