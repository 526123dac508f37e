// Runs each file that is named on standard input. One process for many files loads ivrd, and starts
// MariaDB and Chromium, only once.
import { readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import Mocha from 'mocha';
import Reporter from './reporter.js';
import { deferCleanUps } from './tear-down.js';

const options = JSON.parse(readFileSync('.mocharc.json', 'utf8'));
const cleanUp = deferCleanUps();

for await (const file of createInterface({ input: process.stdin })) {
  const { timeout, 'forbid-only': forbidOnly } = options;
  const mocha = new Mocha({ timeout, forbidOnly, reporter: Reporter }).addFile(file);
  await mocha.loadFilesAsync();
  const runner = await new Promise<Mocha.Runner>((resolve) => {
    const running = mocha.run(() => resolve(running));
  });
  // From here on, a stray error ends the process.
  runner.dispose();
}
await cleanUp();
