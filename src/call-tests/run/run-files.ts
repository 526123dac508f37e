import { UserError } from '../../common/errors.js';
import { oneLine } from '../../common/text.js';
import type { CallTest } from '../format/call-test.js';
import { readCallTests } from '../format/files.js';
import type { Theatre } from '../rehearsal/theatre.js';
import { Coverage } from '../report/coverage.js';
import { difference } from '../report/difference.js';
import { runTest } from './run-test.js';

export interface Verdict {
  file: string;
  name: string;
  /** `broken` is a file with a mistake in it. */
  status: 'passed' | 'failed' | 'broken';
  details: string[];
  elapsedMs: number;
}

function summary(verdicts: Verdict[]): string {
  const count = (status: Verdict['status']): number =>
    verdicts.filter((verdict) => verdict.status === status).length;
  const unread = count('broken') > 0 ? `, ${count('broken')} could not be read` : '';
  return `${count('passed')} passed, ${count('failed')} failed${unread}`;
}

/** Runs every test of the files, one after another, and prints each verdict as it comes. */
export async function runFiles(
  theatre: Theatre,
  files: string[],
  print: (line: string) => void,
): Promise<Verdict[]> {
  const verdicts: Verdict[] = [];
  const coverage = new Coverage();

  function announce(verdict: Verdict): void {
    verdicts.push(verdict);
    print(`${verdict.status === 'passed' ? 'ok  ' : 'FAIL'}  ${oneLine(verdict.name)}`);
    for (const line of verdict.details) print(`      ${line}`);
  }

  async function testsOf(file: string): Promise<CallTest[]> {
    try {
      return await readCallTests(file);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      const details = [oneLine(error.message)];
      announce({ file, name: file, status: 'broken', details, elapsedMs: 0 });
      return [];
    }
  }

  for (const file of files) {
    for (const test of await testsOf(file)) {
      const result = await runTest(theatre, test);
      coverage.add(result);
      const status = result.failure ? 'failed' : 'passed';
      const { elapsedMs } = result;
      announce({ file, name: test.name, status, details: difference(result), elapsedMs });
    }
  }
  const reach = coverage.lines(theatre.definitions());
  for (const line of ['', ...reach, summary(verdicts)]) print(line);
  return verdicts;
}
