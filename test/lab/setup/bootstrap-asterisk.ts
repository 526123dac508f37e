import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, existsSync, mkdirSync, mkdtempSync } from 'node:fs';
import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ASTERISK_ROOT } from '../asterisk-installation.js';
import { acquireSettings, aptInstall, debianMirror } from './apt.js';

/** Debian 12 and 13 have no Asterisk, so it comes with a small forky of its own. */
export function bootstrapAsterisk(): void {
  aptInstall(['mmdebstrap', 'debian-archive-keyring']);
  mkdirSync(dirname(ASTERISK_ROOT), { recursive: true });
  const workFolder = mkdtempSync(`${ASTERISK_ROOT}.partial-`);
  try {
    chmodSync(workFolder, 0o755);
    const root = join(workFolder, 'root');
    const aptConf = join(workFolder, 'apt.conf');
    writeFileSync(aptConf, acquireSettings(), { mode: 0o600 });
    const options = ['--variant=essential', '--include=asterisk', `--aptopt=${aptConf}`];
    runMmdebstrap([...options, 'forky', root, debianMirror()]);
    // The rename is what makes the cache visible, so a half-made one is never used.
    if (!existsSync(ASTERISK_ROOT)) renameSync(root, ASTERISK_ROOT);
  } finally {
    rmSync(workFolder, { recursive: true, force: true });
  }
}

/** It mounts /dev and /proc as it works. In a namespace of its own, no mount can outlive it. */
function runMmdebstrap(args: string[]): void {
  const canUnshare = spawnSync('unshare', ['--mount', 'true']).status === 0;
  if (canUnshare) execFileSync('unshare', ['--mount', 'mmdebstrap', ...args], { stdio: 'inherit' });
  else execFileSync('mmdebstrap', ['--skip=chroot/mount', ...args], { stdio: 'inherit' });
}
