// Not a .test.ts: it needs the npm registry, so `npm run test:install` runs it apart from the suites.
import assert from 'node:assert/strict';
import { existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../../src/common/package-root.js';
import { itWorksAsInstalled } from './installed.js';
import { commitWorkingTree, npmWithOurAddon } from './npm.js';

describe('ivrd, installed', function () {
  this.timeout(20 * 60_000);
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'ivrd-install-')));
  const repository = join(scratch, 'repository');
  let npm: Awaited<ReturnType<typeof npmWithOurAddon>>;

  before(async () => {
    await commitWorkingTree(repository);
    npm = await npmWithOurAddon(join(scratch, 'prebuilds'));
  });
  after(() => rmSync(scratch, { recursive: true, force: true, maxRetries: 3 }));

  describe('globally from the tarball', () => {
    const prefix = join(scratch, 'prefix');
    const root = join(prefix, 'lib/node_modules/ivrd');
    const site = join(scratch, 'tarball-site');

    before(async () => {
      symlinkSync(join(PACKAGE_ROOT, 'node_modules'), join(repository, 'node_modules'));
      mkdirSync(join(repository, 'dist'));
      writeFileSync(join(repository, 'dist/stale.js'), '');
      const { stdout } = await npm(repository, 'pack');
      const tarball = join(repository, stdout.trim().split('\n').at(-1) ?? '');
      mkdirSync(site);
      const flags = ['--global', `--prefix=${prefix}`, '--allow-scripts=better-sqlite3'];
      await npm(site, 'install', ...flags, tarball);
    });

    itWorksAsInstalled({ command: join(prefix, 'bin/ivrd'), root, site });

    it('has nothing from an earlier build', () => {
      assert.equal(existsSync(join(root, 'dist/stale.js')), false);
    });
  });

  describe('in a folder from a git URL', () => {
    const site = join(scratch, 'git-site');

    before(async () => {
      mkdirSync(site);
      // Without a package.json, npm would install into any folder above that has one.
      const manifest = { allowScripts: { 'better-sqlite3': true } };
      writeFileSync(join(site, 'package.json'), JSON.stringify(manifest));
      await npm(site, 'install', '--allow-git=root', `git+file://${repository}`);
    });

    const modules = join(site, 'node_modules');
    itWorksAsInstalled({ command: join(modules, '.bin/ivrd'), root: join(modules, 'ivrd'), site });
  });
});
