import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export type Command = [program: string, ...args: string[]];

/** Servers are installed in sbin, which an ordinary user's PATH often lacks. */
export function findProgram(name: string): string | undefined {
  const folders = [
    ...(process.env.PATH ?? '').split(delimiter),
    '/usr/sbin',
    '/usr/local/sbin',
    '/sbin',
  ];
  return folders.map((folder) => join(folder, name)).find((path) => existsSync(path));
}

export function missingProgram(name: string) {
  return findProgram(name) ? undefined : `${name} is not installed`;
}

/** An exit handler does not run when a process is killed, so on Linux the kernel is asked too. */
export function dyingWithUs(command: Command): Command {
  const setpriv = findProgram('setpriv');
  return setpriv ? [setpriv, '--pdeathsig', 'KILL', ...command] : command;
}
