import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { PACKAGE_ROOT } from '../../common/package-root.js';
import { oneLine } from '../../common/text.js';
import { addDefinitionCommands } from './definitions.js';
import { examples } from './examples.js';
import { addSiteCommands } from './site.js';
import { addUserCommands } from './user.js';

function fullName(command: Command): string {
  return command.parent ? `${fullName(command.parent)} ${command.name()}` : command.name();
}

/** Commander puts a suggestion on a second line, and does not say where help is. */
function keepErrorsToOneLine(command: Command): void {
  command.configureOutput({
    outputError(text, write) {
      const mistake = text.replace(/^error: |\.?\n$/g, '').replace('\n(Did', ' (did');
      write(`ivrd: ${oneLine(mistake)}; see ${fullName(command)} --help\n`);
    },
  });
  command.commands.forEach(keepErrorsToOneLine);
}

/** Each command is loaded when it runs, so that --help and usage errors are quick. */
export function createProgram(): Command {
  const manifest = readFileSync(join(PACKAGE_ROOT, 'package.json'), 'utf8');
  const program = new Command('ivrd')
    .description('An IVR controller for FreeSWITCH and Asterisk. It works in the current folder.')
    .version((JSON.parse(manifest) as { version: string }).version)
    .addHelpText('after', examples('ivrd init --examples', 'ivrd call 2021', 'ivrd serve'))
    .addHelpText(
      'after',
      `\nSettings come from .env. The manual is in ${join(PACKAGE_ROOT, 'docs')}`,
    )
    .exitOverride();
  addSiteCommands(program);
  addDefinitionCommands(program);
  addUserCommands(program);
  keepErrorsToOneLine(program);
  return program;
}
