import { spawn } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { dyingWithUs, type Command } from './lab/programs.js';
import { installWhatIsMissing } from './lab/setup/install.js';
import { loopbackOnly } from './lab/setup/loopback-only.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const given = process.argv.slice(2);

installWhatIsMissing();

const namespace = loopbackOnly();
if (!namespace) console.log("No network namespace could be made; the tests use this machine's.");

// Not bin/mocha.js: it forks, and its child would outlive a killed run, switches and all.
// With no file named, mocha takes the folder test.
const mocha: Command = [
  process.execPath,
  '--import=tsx',
  '--import=./test/lab/setup/import-tests.js',
  fileURLToPath(import.meta.resolve('mocha/lib/cli/cli.js')),
  '--reporter=./test/lab/setup/reporter.js',
  '--extension=.test.ts',
  '--recursive',
  '--fail-zero',
  ...given,
];
const [program, ...args] = namespace ? [...namespace, ...dyingWithUs(mocha)] : dyingWithUs(mocha);
const child = spawn(program, args, { cwd: root, stdio: 'inherit' });
child.on('exit', (code) => (process.exitCode = code ?? 1));
