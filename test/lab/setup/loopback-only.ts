import { spawnSync } from 'node:child_process';
import { findProgram, type Command } from '../programs.js';

/**
 * The prefix that runs a command in a new network namespace with only loopback, where the machine
 * allows one. Both switches look up a route to a public address as they start.
 */
export function loopbackOnly(): Command | undefined {
  const ip = findProgram('ip');
  if (!ip) return undefined;
  const raiseLoopback = ['sh', '-c', '"$0" link set lo up && exec "$@"', ip];
  const ways = [
    ['--net'],
    // Keeping the user's own id matters: some servers refuse to run as root.
    ['--net', '--map-current-user', '--keep-caps'],
  ];
  const way = ways.find(
    (flags) => spawnSync('unshare', [...flags, ...raiseLoopback, 'true']).status === 0,
  );
  return way && ['unshare', ...way, ...raiseLoopback];
}
