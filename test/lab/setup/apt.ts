import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';

/** Debian's packages ask this script whether they may start a service; 101 means no. */
const SERVICE_POLICY = '/usr/sbin/policy-rc.d';

let listsAreFresh = false;

export function isRootOnDebian(): boolean {
  if (process.getuid?.() !== 0 || !existsSync('/etc/os-release')) return false;
  return /^ID=debian$/m.test(readFileSync('/etc/os-release', 'utf8'));
}

export function aptInstall(packages: string[]): void {
  refreshLists();
  const hasPolicy = existsSync(SERVICE_POLICY);
  if (!hasPolicy) writeFileSync(SERVICE_POLICY, '#!/bin/sh\nexit 101\n', { mode: 0o755 });
  try {
    aptGet('install', '--yes', '--no-install-recommends', ...packages);
  } finally {
    if (!hasPolicy) rmSync(SERVICE_POLICY);
  }
}

/** The host's main Debian archive, as opposed to the security archive or a vendor's. */
export function debianMirror(): string {
  refreshLists();
  const query = ['indextargets', '--format', '$(REPO_URI)', 'Label: Debian'];
  const [mirror] = execFileSync('apt-get', query, { encoding: 'utf8' }).split('\n');
  if (!mirror) throw new Error("apt's sources name no Debian archive");
  return mirror;
}

/** The host's download settings, such as a proxy, as the text of an apt.conf. */
export function acquireSettings(): string {
  const dump = execFileSync('apt-config', ['dump', '--no-empty', 'Acquire'], { encoding: 'utf8' });
  const lines = dump.split('\n').filter((line) => !line.startsWith('Acquire::IndexTargets'));
  return lines.join('\n');
}

function refreshLists(): void {
  if (!listsAreFresh) aptGet('update');
  listsAreFresh = true;
}

function aptGet(...args: string[]): void {
  execFileSync('apt-get', ['-qq', '-o', 'DPkg::Lock::Timeout=300', ...args], {
    stdio: ['ignore', 'inherit', 'inherit'],
    env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
  });
}
