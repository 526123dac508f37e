import { once } from 'node:events';
import { installWhatIsMissing } from './lab/setup/install.js';
import { allTestFiles, runInLanes } from './lab/setup/lanes.js';
import { loopbackOnly } from './lab/setup/loopback-only.js';
import { startMocha } from './lab/setup/mocha.js';

async function run(args: string[]): Promise<number> {
  const namespace = loopbackOnly() ?? [];
  if (namespace.length === 0) {
    console.log("No network namespace could be made; the tests use this machine's.");
  }
  if (args.length === 0) return runInLanes(allTestFiles(), namespace);
  // With no file named, mocha takes the folder test.
  const [code] = await once(startMocha(namespace, args, 'inherit'), 'exit');
  return code ?? 1;
}

const given = process.argv.slice(2);
installWhatIsMissing();
if (given[0] !== '--install-only') process.exitCode = await run(given);
