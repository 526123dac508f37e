import type { Command } from 'commander';
import { examples } from './examples.js';

/** The commands that set up and run a site. */
export function addSiteCommands(program: Command): void {
  program
    .command('init')
    .description('create data/, sounds/ and the tables; safe to repeat')
    .option('--examples', 'add the example extensions and their prompts')
    .addHelpText(
      'after',
      examples(
        'ivrd init --examples',
        'IVRD_DATABASE_URL=mysql://ivrd:password@127.0.0.1/ivrd ivrd init',
      ),
    )
    .action(async (options: { examples?: boolean }) => {
      await (await import('../commands/init.js')).init(options);
    });

  program
    .command('serve')
    .description('bring the tables up to date, then take calls and serve the web app')
    .option('--examples', 'add the examples first, if there are no extensions yet')
    .addHelpText(
      'after',
      examples('ivrd serve', 'IVRD_HTTP_LISTEN=127.0.0.1:8090 IVRD_LOG_LEVEL=debug ivrd serve'),
    )
    .action(async (options: { examples?: boolean }) => {
      await (await import('../commands/serve.js')).serve(options);
    });

  program
    .command('doctor')
    .description('find mistakes in the settings, database, ports and switches; exit 1 on a fault')
    .addHelpText(
      'after',
      '\nIt is safe beside a running ivrd. Run it in the same folder, as the same user.',
    )
    .addHelpText(
      'after',
      examples('ivrd doctor', 'IVRD_ESL_URL=esl://:password@127.0.0.1:8021 ivrd doctor'),
    )
    .action(async () => {
      process.exitCode = await (await import('../commands/doctor.js')).doctor();
    });
}
