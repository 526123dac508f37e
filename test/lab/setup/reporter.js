import process from 'node:process';
import Mocha from 'mocha';

/** Mocha's spec report, followed by what was skipped and one line of totals. */
export default class Reporter extends Mocha.reporters.Spec {
  constructor(runner, options) {
    super(runner, options);
    const skipped = new Set();
    runner.on('pending', (test) => skipped.add(outermostSkipped(test).fullTitle()));
    runner.once('end', () => {
      const { passes, failures, pending } = runner.stats;
      for (const title of skipped) process.stdout.write(`Not run: ${title}\n`);
      process.stdout.write(`${passes} passed, ${failures} failed, ${pending} skipped\n`);
    });
  }
}

function outermostSkipped(testOrSuite) {
  return testOrSuite.parent?.isPending() ? outermostSkipped(testOrSuite.parent) : testOrSuite;
}
