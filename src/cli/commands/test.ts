import { mkdir, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { Command } from 'commander';

interface TestOptions {
  junit?: string;
}

export function registerTest(program: Command): void {
  program
    .command('test')
    .description('run call tests: simulated calls that must go as written; exit 1 on failure')
    .argument('<file...>', 'a YAML file of call tests, or a folder of them')
    .option('--junit <file>', 'also write the results as JUnit XML')
    .action(async (paths: string[], options: TestOptions) => {
      process.exitCode = await test(paths, options);
    });
}

/** Resolves to the exit code. The engine is loaded only now, so that --help is quick. */
async function test(paths: string[], { junit }: TestOptions): Promise<number> {
  const { findTestFiles } = await import('../../call-tests/format/files.js');
  const files = await findTestFiles(paths);

  const { runFiles } = await import('../../call-tests/run/run-files.js');
  const { withTheatre } = await import('../rehearse.js');
  const { loadSettings } = await import('../settings.js');
  const verdicts = await withTheatre(loadSettings(), (theatre) =>
    runFiles(theatre, files, console.log),
  );
  if (junit) {
    const { junitXml } = await import('../../call-tests/report/junit.js');
    await mkdir(dirname(junit), { recursive: true });
    await writeFile(junit, junitXml(verdicts));
  }
  return verdicts.every(({ status }) => status === 'passed') ? 0 : 1;
}
