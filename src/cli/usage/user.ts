import { Option, type Command } from 'commander';
import type * as User from '../commands/user.js';
import { examples } from './examples.js';
import { parseDays, parseTenant } from './values.js';

export function addUserCommands(program: Command): void {
  const user = program
    .command('user')
    .description("manage the web app's accounts")
    .addHelpText('after', examples('ivrd user add admin', 'ivrd user list'));
  const loadUser = (): Promise<typeof User> => import('../commands/user.js');

  user
    .command('add <name>')
    .description('add an account; the password is asked for, or read from standard input')
    .addOption(
      new Option('--role <role>', 'a viewer can change nothing')
        .choices(['administrator', 'viewer'])
        .default('administrator'),
    )
    .option('--tenant <name>', 'confine it to a tenant', parseTenant)
    .addHelpText(
      'after',
      examples(
        'ivrd user add admin',
        'ivrd user add reports --role viewer --tenant acme < password.txt',
      ),
    )
    .action(async (name: string, options: User.AddOptions) =>
      (await loadUser()).add(name, options),
    );

  user
    .command('list')
    .description('list the accounts')
    .addHelpText('after', examples('ivrd user list'))
    .action(async () => (await loadUser()).list());

  user
    .command('password <name>')
    .description("set a new password, which ends the account's logins and any lock-out")
    .addHelpText('after', examples('ivrd user password admin'))
    .action(async (name: string) => (await loadUser()).password(name));

  user
    .command('remove <name>')
    .description('remove an account, with its logins and tokens')
    .addHelpText('after', examples('ivrd user remove reports'))
    .action(async (name: string) => (await loadUser()).remove(name));

  user
    .command('token <name>')
    .description('print a new API token that acts as the account')
    .option('--name <text>', 'what the token is for', 'command line')
    .option('--days <number>', 'when it expires; by default never', parseDays)
    .addHelpText('after', examples('ivrd user token admin --name deployment --days 90'))
    .action(async (name: string, options: User.TokenOptions) =>
      (await loadUser()).token(name, options),
    );
}
