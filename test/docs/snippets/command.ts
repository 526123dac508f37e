import { Readable } from 'node:stream';
import { format } from 'node:util';
import { createProgram } from '../../../src/cli/usage/program.js';

const PASSWORD = 'a long enough password';

/** Puts `value` in place of a property, and returns what undoes that. */
function replace(owner: object, name: string, value: unknown) {
  const original = Object.getOwnPropertyDescriptor(owner, name) as PropertyDescriptor;
  Object.defineProperty(owner, name, { value, configurable: true });
  return () => Object.defineProperty(owner, name, original);
}

/** The `ivrd` command, in this process: a process for each would cost two seconds. */
export async function runIvrd(folder: string, args: string[]) {
  const lines: string[] = [];
  const print = (...values: unknown[]) => void lines.push(format(...values));
  const undoings = [
    replace(console, 'log', print),
    replace(console, 'error', print),
    replace(process, 'stdin', Readable.from([`${PASSWORD}\n`])),
  ];
  const { exitCode } = process;
  const home = process.cwd();
  process.exitCode = 0;
  process.chdir(folder);
  try {
    await createProgram().parseAsync(args, { from: 'user' });
    return { code: Number(process.exitCode), output: lines.join('\n') };
  } catch (error) {
    // Commander ends --help by throwing.
    const { exitCode: code = 1 } = error as { exitCode?: number };
    return { code, output: [...lines, String(error)].join('\n') };
  } finally {
    process.chdir(home);
    process.exitCode = exitCode;
    for (const undo of undoings) undo();
  }
}
