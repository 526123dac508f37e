import type { Command } from 'commander';
import type { CallOptions } from '../commands/call.js';
import type { ImportOptions } from '../commands/import.js';
import { examples } from './examples.js';
import { collect, collectKeys, parseEncoding, parseTenant, parseTime } from './values.js';

/** The commands that try, check and move notes and flows. */
export function addDefinitionCommands(program: Command): void {
  program
    .command('call')
    .description('make a simulated call; at a terminal, without --keys, you press the keys live')
    .argument('<number>', 'the extension, such as 2021 or ivr2021*1234')
    .option('--from <number>', "the caller's number", '5550100')
    .option('--tenant <name>', 'the tenant whose extension is called', parseTenant)
    .option(
      '--keys <keys>',
      'typed at the next input or recording; "" lets it time out, ^1 interrupts a prompt (repeatable)',
      collectKeys,
    )
    .option('--answers <number>', 'a number that picks up a transfer (repeatable)', collect)
    .option('--now <time>', 'when the call starts, in ISO 8601', parseTime)
    .option('--json', "print only the call's events, one JSON object a line")
    .addHelpText('after', examples('ivrd call 2021', "ivrd call 2020 --keys '101#' --answers 101"))
    .action(async (number: string, options: CallOptions) => {
      process.exitCode = await (await import('../commands/call.js')).call(number, options);
    });

  program
    .command('import')
    .description('add or replace notes, flows and templates; all or nothing')
    .argument('<file...>', 'a note (.js), a flow or template (.json), or an archive (.bivr)')
    .option('--tenant <name>', 'the tenant that gets them', parseTenant)
    .option('--encoding <name>', 'the code page of text that is not Unicode', parseEncoding)
    .option('--force', 'import .js and .json files even if they have errors')
    .addHelpText(
      'after',
      examples(
        'ivrd import menu.js main.json',
        'ivrd import old.bivr --tenant acme --encoding shift_jis',
      ),
    )
    .action(async (files: string[], options: ImportOptions) => {
      await (await import('../commands/import.js')).importCommand(files, options);
    });

  program
    .command('export')
    .description('write flows to an archive, with the templates and icons that they use')
    .argument('<file>', 'the archive, ending in .bivr')
    .argument('[name...]', 'flows and templates; all by default')
    .option('--tenant <name>', 'the tenant that has them', parseTenant)
    .addHelpText(
      'after',
      examples('ivrd export all.bivr', 'ivrd export menu.bivr main after-hours --tenant acme'),
    )
    .action(async (file: string, names: string[], options: { tenant?: string }) => {
      await (await import('../commands/export.js')).exportCommand(file, names, options);
    });

  program
    .command('check')
    .description('report every broken extension, note, flow, template and prompt; exit 1 on errors')
    .addHelpText('after', examples('ivrd check', 'ivrd import main.json && ivrd check'))
    .action(async () => {
      process.exitCode = await (await import('../commands/check.js')).check();
    });

  program
    .command('test')
    .description('run call tests: simulated calls that must go as written; exit 1 on failure')
    .argument('<file...>', 'a YAML file of call tests, or a folder of them')
    .option('--junit <file>', 'also write the results as JUnit XML')
    .addHelpText(
      'after',
      examples('ivrd test tests/menu.yaml', 'ivrd test tests --junit results.xml'),
    )
    .action(async (paths: string[], options: { junit?: string }) => {
      process.exitCode = await (await import('../commands/test.js')).test(paths, options);
    });
}
