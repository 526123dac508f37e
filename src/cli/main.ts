#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { DateTime } from 'luxon';
import { UserError } from '../common/errors.js';
import { PACKAGE_ROOT } from '../common/package-root.js';
import { isTenantName } from '../common/tenant.js';
import { isEncoding, oneLine } from '../common/text.js';
import type { CallOptions } from './commands/call.js';
import type { ImportOptions } from './commands/import.js';
import { registerTest } from './commands/test.js';
import type * as User from './commands/user.js';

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

function parseTenant(value: string): string {
  if (isTenantName(value)) return value;
  throw new InvalidArgumentError('A tenant has up to 64 letters, digits and . _ -');
}

function parseEncoding(value: string): string {
  if (isEncoding(value)) return value;
  throw new InvalidArgumentError('Name a code page, such as shift_jis or windows-1252.');
}

function parseDays(value: string): number {
  if (/^[1-9]\d{0,3}$/.test(value)) return Number(value);
  throw new InvalidArgumentError('Give a whole number of days, from 1 to 9999.');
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
  .description('bring the tables up to date, then take calls and serve the web app')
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

program
  .command('import')
  .description('add or replace notes, flows and templates; all or nothing')
  .argument('<file...>', 'a note (.js), a flow or template (.json), or an archive (.bivr)')
  .option('--tenant <name>', 'the tenant that gets them', parseTenant)
  .option('--encoding <name>', 'the code page of text that is not Unicode', parseEncoding)
  .option('--force', 'import .js and .json files even if they have errors')
  .action(async (files: string[], options: ImportOptions) => {
    await (await import('./commands/import.js')).importCommand(files, options);
  });

program
  .command('export')
  .description('write flows to an archive, with the templates and icons that they use')
  .argument('<file>', 'the archive, ending in .bivr')
  .argument('[name...]', 'flows and templates; all by default')
  .option('--tenant <name>', 'the tenant that has them', parseTenant)
  .action(async (file: string, names: string[], options: { tenant?: string }) => {
    await (await import('./commands/export.js')).exportCommand(file, names, options);
  });

program
  .command('check')
  .description('report every broken extension, note, flow, template and prompt; exit 1 on errors')
  .action(async () => {
    process.exitCode = await (await import('./commands/check.js')).check();
  });

registerTest(program);

const user = program.command('user').description("manage the web app's accounts");
const loadUser = (): Promise<typeof User> => import('./commands/user.js');

user
  .command('add <name>')
  .description('add an account; the password is asked for, or read from standard input')
  .addOption(
    new Option('--role <role>').choices(['administrator', 'viewer']).default('administrator'),
  )
  .option('--tenant <name>', 'confine it to a tenant', parseTenant)
  .action(async (name: string, options: User.AddOptions) => (await loadUser()).add(name, options));

user
  .command('list')
  .description('list the accounts')
  .action(async () => (await loadUser()).list());

user
  .command('password <name>')
  .description("set a new password, which ends the account's logins and any lock-out")
  .action(async (name: string) => (await loadUser()).password(name));

user
  .command('remove <name>')
  .description('remove an account, with its logins and tokens')
  .action(async (name: string) => (await loadUser()).remove(name));

user
  .command('token <name>')
  .description('print a new API token that acts as the account')
  .option('--name <text>', 'what the token is for', 'command line')
  .option('--days <number>', 'when it expires; by default never', parseDays)
  .action(async (name: string, options: User.TokenOptions) =>
    (await loadUser()).token(name, options),
  );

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
