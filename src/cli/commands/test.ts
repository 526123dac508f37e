import type { Command } from 'commander';

export function registerTest(program: Command): void {
  program
    .command('test')
    .description('run call tests: simulated calls that must go as written; exit 1 on failure')
    .argument('<file...>', 'a YAML file of call tests, or a folder of them')
    .option('--junit <file>', 'also write the results as JUnit XML');
}
