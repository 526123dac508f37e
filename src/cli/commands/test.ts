import { mkdir, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { findTestFiles } from '../../call-tests/format/files.js';
import { junitXml } from '../../call-tests/report/junit.js';
import { runFiles } from '../../call-tests/run/run-files.js';
import { count } from '../count.js';
import { loadExistingSite } from '../existing-site.js';
import { cannotWrite } from '../mistakes.js';
import { print, withProgress } from '../progress.js';
import { withTheatre } from '../rehearse.js';

async function writeResults(file: string, xml: string): Promise<void> {
  try {
    await mkdir(dirname(file), { recursive: true });
    await writeFile(file, xml);
  } catch (error) {
    throw cannotWrite(file, error);
  }
}

/** Resolves to the exit code. */
export async function test(paths: string[], { junit }: { junit?: string }): Promise<number> {
  const files = await findTestFiles(paths);
  const verdicts = await withTheatre(loadExistingSite(), (theatre) =>
    withProgress(`Running ${count(files.length, 'file')}`, () => runFiles(theatre, files, print)),
  );
  if (junit) await writeResults(junit, junitXml(verdicts));
  return verdicts.every(({ status }) => status === 'passed') ? 0 : 1;
}
