// Runs before any dependency exists, so it may import only Node's own modules.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import process from 'node:process';
import { URL } from 'node:url';

const root = new URL('../..', import.meta.url);
const { dependencies, devDependencies } = JSON.parse(
  readFileSync(new URL('package.json', root), 'utf8'),
);

// npm writes .package-lock.json last, so an interrupted install does not count.
const expected = ['.package-lock.json', ...Object.keys({ ...dependencies, ...devDependencies })];

if (!expected.every((name) => existsSync(new URL(`node_modules/${name}`, root)))) {
  process.stderr.write('Installing dependencies. The first time can take a few minutes.\n');
  // The compiler is a development dependency, and is needed with NODE_ENV=production too.
  // The flags of an outer `npm install --global` or `npm pack --dry-run` would be inherited.
  const install = 'npm install --include=dev --no-global --no-dry-run --no-audit --no-fund';
  const { status } = spawnSync(install, { cwd: root, shell: true, stdio: ['inherit', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}
