import process from 'node:process';
import Mocha from 'mocha';

const FAILURE_LENGTH = 900;

/** Mocha's spec report, followed by what was skipped, what failed and one line of totals. */
export default class Reporter extends Mocha.reporters.Spec {
  constructor(runner, options) {
    super(runner, options);
    const skipped = new Set();
    runner.on('pending', (test) => skipped.add(outermostSkipped(test).fullTitle()));
    const failed = [];
    runner.on('fail', (test, error) => failed.push(`${test.fullTitle()}: ${inOneLine(error)}`));
    runner.once('end', () => {
      const { passes, failures, pending } = runner.stats;
      for (const title of skipped) process.stdout.write(`Not run: ${title}\n`);
      for (const failure of failed) process.stdout.write(`Failed: ${failure}\n`);
      process.stdout.write(`${passes} passed, ${failures} failed, ${pending} skipped\n`);
    });
  }
}

function outermostSkipped(testOrSuite) {
  return testOrSuite.parent?.isPending() ? outermostSkipped(testOrSuite.parent) : testOrSuite;
}

function inOneLine(error) {
  const text = String(error?.stack ?? error);
  return text.replace(/\s+/g, ' ').slice(0, FAILURE_LENGTH);
}
