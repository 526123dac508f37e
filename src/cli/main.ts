#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command, CommanderError, InvalidArgumentError } from 'commander';
import { DateTime } from 'luxon';
import { UserError } from '../common/errors.js';
import { PACKAGE_ROOT } from '../common/package-root.js';
import { oneLine } from '../common/text.js';
import type { CallOptions } from './commands/call.js';

const WRONG_USAGE = 2;

function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

function collectKeys(value: string, earlier?: string[]): string[] {
  if (!/^\^?[0-9A-D*#]*$/i.test(value)) {
    throw new InvalidArgumentError('Keys are 0-9, A-D, * and #, with ^ in front to interrupt.');
  }
  return collect(value.toUpperCase(), earlier);
}

function parseTime(value: string): number {
  const time = DateTime.fromISO(value);
  if (!time.isValid) throw new InvalidArgumentError('Write it like 2026-12-31T09:30:00+09:00.');
  return time.toMillis();
}

const manifest = readFileSync(join(PACKAGE_ROOT, 'package.json'), 'utf8');
const program = new Command('ivrd')
  .description('An IVR controller for FreeSWITCH and Asterisk. It works in the current folder.')
  .version((JSON.parse(manifest) as { version: string }).version)
  .exitOverride();

// Each command is loaded when it runs, so that --help and usage errors are quick.

program
  .command('init')
  .description('create data/, sounds/ and the tables; safe to repeat')
  .option('--examples', 'add the example extensions and their prompts')
  .action(async (options: { examples?: boolean }) => {
    await (await import('./commands/init.js')).init(options);
  });

program
  .command('serve')
  .description('bring the tables up to date, then take calls')
  .option('--examples', 'add the examples first, if there are no extensions yet')
  .action(async (options: { examples?: boolean }) => {
    await (await import('./commands/serve.js')).serve(options);
  });

program
  .command('call')
  .description('make a simulated call; at a terminal, without --keys, you press the keys live')
  .argument('<number>', 'the extension, such as 2021 or ivr2021*1234')
  .option('--from <number>', "the caller's number", '5550100')
  .option('--tenant <name>', 'the tenant whose extension is called')
  .option(
    '--keys <keys>',
    'typed at the next input or recording; "" lets it time out, ^1 interrupts a prompt (repeatable)',
    collectKeys,
  )
  .option('--answers <number>', 'a number that picks up a transfer (repeatable)', collect)
  .option('--now <time>', 'when the call starts, in ISO 8601', parseTime)
  .option('--json', "print only the call's events, one JSON object a line")
  .action(async (number: string, options: CallOptions) => {
    process.exitCode = await (await import('./commands/call.js')).call(number, options);
  });

/** A mistake of the user's, or a file that the system refuses, needs no stack trace. */
function isExplained(error: unknown): error is Error {
  return error instanceof UserError || (error instanceof Error && 'syscall' in error);
}

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : WRONG_USAGE;
  } else {
    console.error(isExplained(error) ? `ivrd: ${oneLine(error.message)}` : error);
    process.exitCode = 1;
  }
}
