import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { PACKAGE_ROOT } from '../../src/common/package-root.js';

export async function run(folder: string, program: string, args: string[], env = process.env) {
  return promisify(execFile)(program, args, { cwd: folder, env, maxBuffer: 64 * 1024 * 1024 });
}

/** A new repository with what a commit of the working tree would hold. */
export async function commitWorkingTree(repository: string) {
  const listing = ['ls-files', '-z', '--cached', '--others', '--exclude-standard'];
  const { stdout } = await run(PACKAGE_ROOT, 'git', listing);
  for (const file of stdout.split('\0').filter(Boolean)) {
    const source = join(PACKAGE_ROOT, file);
    if (existsSync(source)) cpSync(source, join(repository, file));
  }
  const author = ['-c', 'user.name=ivrd', '-c', 'user.email=ivrd@example.com'];
  await run(repository, 'git', ['init', '--quiet']);
  await run(repository, 'git', ['add', '--all']);
  await run(repository, 'git', [...author, 'commit', '--quiet', '--no-gpg-sign', '-m', 'Snapshot']);
}

/**
 * Gives npm as a user's shell has it. One thing differs: better-sqlite3's install script finds the
 * checkout's addon as a prebuilt one, so that it neither downloads nor compiles another.
 */
export async function npmWithOurAddon(prebuilds: string) {
  const archive = 'addon.tar.gz';
  mkdirSync(prebuilds);
  await run(join(PACKAGE_ROOT, 'node_modules/better-sqlite3'), 'tar', [
    '-czf',
    join(prebuilds, archive),
    'build/Release/better_sqlite3.node',
  ]);

  // `npm run` puts the checkout's tools on the path, where they would hide a missing dependency.
  const path = (process.env.PATH ?? '').split(':').filter((entry) => !entry.endsWith('/.bin'));
  const env = {
    ...process.env,
    PATH: path.join(':'),
    npm_config_download: archive,
    npm_config_better_sqlite3_local_prebuilds: prebuilds,
  };
  return (folder: string, ...args: string[]) =>
    run(folder, 'npm', [...args, '--no-audit', '--no-fund'], env);
}
