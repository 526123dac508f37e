import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Duplex } from 'node:stream';
import { PACKAGE_ROOT } from '../../../src/common/package-root.js';
import { findProgram } from '../../lab/programs.js';
import { read } from '../pages.js';
import { runIvrd } from './command.js';
import { COMMANDS_NOT_RUN } from './not-run.js';
import type { ReaderSite } from './reader-site.js';

export const SHELL_PROGRAMS = ['curl', 'sqlite3'];

/**
 * With no PATH, a command that is not here fails instead of acting on the machine. `ivrd` is handed
 * to this process, and `curl` reaches only the site's own API, whatever its URL.
 */
const PRELUDE = `
  set -euo pipefail
  PATH=/nowhere
  ivrd() { printf '%s\\0' "$PWD" "$@" >&3; echo >&3; read -r code <&3; return "$code"; }
  npm() { [ "\${*:1:3}" = 'run ivrd --' ] || command npm; ivrd "\${@:4}"; }
  curl() { "$CURL" -q --fail-with-body --noproxy '*' --connect-to "::$API" "$@"; }
  mkdir() { command -p mkdir "$@"; }
  sqlite3() { "$SQLITE3" -bail "$@"; }
`;

export function commandsIn(text: string) {
  return text.split(/(?<!\\)\n/).filter((line) => line.trim() !== '');
}

export function ruleFor(line: string) {
  return COMMANDS_NOT_RUN.find(({ command }) => command.test(line));
}

/** What can be checked without running it: the syntax, npm's scripts and the project's files. */
export function checkShell(text: string) {
  execFileSync('bash', ['-n'], { input: text });
  const { scripts } = JSON.parse(read('package.json'));
  for (const [, name] of text.matchAll(/\bnpm run ([\w:-]+)/g)) {
    assert.ok(name in scripts, `package.json has no script ${name}`);
  }
  for (const [path] of text.matchAll(/(?<=\s)(test|bench|examples|dialplan|\.ci)\/[\w./-]*/g)) {
    assert.ok(existsSync(join(PACKAGE_ROOT, path)), `there is no ${path}`);
  }
}

export async function runShell(site: ReaderSite, text: string) {
  const script = commandsIn(text).filter((line) => !ruleFor(line));
  const api = /\bcurl\b/.test(text) ? await site.api() : undefined;
  const env = {
    CURL: findProgram('curl'),
    SQLITE3: findProgram('sqlite3'),
    API: api?.url.host,
    TOKEN: api?.token,
  };
  const shell = spawn(findProgram('bash') ?? 'bash', ['-c', PRELUDE + script.join('\n')], {
    cwd: site.folder,
    env,
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
  });
  const closed = once(shell, 'close');
  let output = '';
  for (const stream of [shell.stdout, shell.stderr]) stream?.on('data', (text) => (output += text));

  const channel = shell.stdio[3] as Duplex;
  for await (const request of createInterface({ input: channel })) {
    const [folder, ...args] = request.split('\0').slice(0, -1);
    const result = await runIvrd(folder, args);
    output += `ivrd ${args.join(' ')}\n${result.output}\n`;
    channel.write(`${result.code}\n`);
  }
  const [code] = await closed;
  assert.equal(code, 0, `${output}\nIf a command cannot run here, say why in not-run.ts.`);
}
