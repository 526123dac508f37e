// npm's `prepare`: builds the package for `npm pack` and for an install from a git URL.
import { spawnSync } from 'node:child_process';
import { realpathSync, rmSync } from 'node:fs';
import process from 'node:process';
import { URL } from 'node:url';

const root = new URL('../..', import.meta.url);
const { env } = process;
const isGlobal = env.npm_config_global === 'true' || env.npm_config_location === 'global';
const isInNpmsClone = env._PACOTE_NO_PREPARE_ !== undefined;

// npm passes --global on to the install in its temporary clone, which then takes the package's place.
if (isGlobal && isInNpmsClone) {
  process.stderr.write(
    'npm cannot install ivrd globally from a git URL. Install the tarball that "npm pack" makes in a clone.\n',
  );
  process.exit(1);
}

// npm also runs this when it installs a clone's own dependencies. A build follows that anyway:
// `npm start` and `npm test` make one, and for a git URL npm runs this again as it packs.
const isOwnInstall =
  ['install', 'ci'].includes(env.npm_command) &&
  !isGlobal &&
  env.npm_config_local_prefix !== undefined &&
  realpathSync(env.npm_config_local_prefix) === realpathSync(root);

if (!isOwnInstall) {
  await import('./ensure-installed.js');
  // The compiler leaves the output of a deleted source file where it is.
  rmSync(new URL('dist', root), { recursive: true, force: true });
  // `npm pack` prints the tarball's name on standard output, and scripts read it there.
  const { status } = spawnSync('npm run build', {
    cwd: root,
    shell: true,
    stdio: ['ignore', 2, 2],
  });
  process.exitCode = status ?? 1;
}
