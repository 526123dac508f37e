import { createInterface } from 'node:readline/promises';
import { Writable } from 'node:stream';
import { UserError } from '../common/errors.js';

/** Asks twice at a terminal, showing nothing. From a pipe it takes the first line. */
export async function askPassword(): Promise<string> {
  const terminal = process.stdin.isTTY === true;
  const output = new Writable({ write: (_text, _encoding, done) => done() });
  const reader = createInterface({ input: process.stdin, output, terminal, historySize: 0 });
  const lines = reader[Symbol.asyncIterator]();

  async function ask(question: string): Promise<string> {
    if (terminal) process.stderr.write(question);
    const line = await lines.next();
    if (terminal) process.stderr.write('\n');
    if (line.done) throw new UserError('no password was given; type it, or pipe it in');
    return line.value;
  }

  try {
    const password = await ask('Password: ');
    if (terminal && password !== (await ask('Again: '))) throw new UserError('the two differ');
    return password;
  } finally {
    reader.close();
  }
}
