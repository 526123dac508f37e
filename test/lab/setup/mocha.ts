import { spawn, type StdioOptions } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { dyingWithUs, type Command } from '../programs.js';

export const ROOT = fileURLToPath(new URL('../../..', import.meta.url));

/** `prefix` is a command that runs the rest, such as one that makes a network namespace. */
export function startMocha(prefix: string[], args: string[], stdio: StdioOptions) {
  // Not bin/mocha.js: it forks, and its child would outlive a killed run, switches and all.
  const mocha: Command = [
    process.execPath,
    '--import=tsx',
    '--import=./test/lab/setup/import-tests.js',
    fileURLToPath(import.meta.resolve('mocha/lib/cli/cli.js')),
    '--reporter=./test/lab/setup/reporter.js',
    '--extension=.test.ts',
    '--recursive',
    '--fail-zero',
    ...args,
  ];
  const [program, ...rest] = [...prefix, ...dyingWithUs(mocha)];
  return spawn(program, rest, { cwd: ROOT, stdio });
}
