import { spawn, type StdioOptions } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { dyingWithUs, type Command } from '../programs.js';

export const ROOT = fileURLToPath(new URL('../../..', import.meta.url));

/** `prefix` is a command that runs the rest, such as one that makes a network namespace. */
export function startNode(prefix: string[], args: string[], stdio: StdioOptions) {
  const loaders = ['--import=tsx', '--import=./test/lab/setup/import-tests.js'];
  const node: Command = [process.execPath, ...loaders, ...args];
  const [program, ...rest] = [...prefix, ...dyingWithUs(node)];
  return spawn(program, rest, { cwd: ROOT, stdio });
}

export function startMocha(prefix: string[], args: string[], stdio: StdioOptions) {
  const mocha = [
    // Not bin/mocha.js: it forks, and its child would outlive a killed run, switches and all.
    fileURLToPath(import.meta.resolve('mocha/lib/cli/cli.js')),
    '--reporter=./test/lab/setup/reporter.js',
    '--extension=.test.ts',
    '--recursive',
    '--fail-zero',
  ];
  return startNode(prefix, [...mocha, ...args], stdio);
}
