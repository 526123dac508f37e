import assert from 'node:assert/strict';
import { closeSync, openSync } from 'node:fs';
import { NO_LOG } from '../../src/common/log.js';
import { parseSettings } from '../../src/cli/settings.js';
import { examine } from '../../src/doctor/examine.js';
import { Folders } from '../../src/prompts/folders.js';
import { Store } from '../../src/store/store.js';
import type { Finding } from '../../src/switches/examination.js';
import { Workspace } from '../cli/workspace.js';

type Environment = Record<string, string>;

/** A site that the doctor examines within the test's process, which costs far less. */
export class Surgery extends Workspace {
  environment: Environment = { IVRD_HTTP_LISTEN: '127.0.0.1:0', IVRD_ESL_LISTEN: '127.0.0.1:0' };

  settings(changes: Environment = {}) {
    const environment = { IVRD_HTTP_APP_DIR: this.path('app'), ...this.environment, ...changes };
    return parseSettings(environment, this.folder);
  }

  async init(changes?: Environment) {
    const settings = this.settings(changes);
    this.write('app/index.html', '');
    await new Folders(settings).create();
    const store = await Store.open(settings, NO_LOG);
    const extensions = [{ number: '1', type: 'flow', flow: 'main' }];
    await store.saveDefinitions({ extensions }, { replace: true });
    await store.close();
    return this;
  }

  async findings(changes?: Environment) {
    const findings: Finding[] = [];
    await examine(this.settings(changes), { begin() {}, add: (each) => findings.push(each) });
    return findings;
  }

  /** All but `ok`, in order, each as `verdict: text | advice`. */
  async finds(changes: Environment, ...expected: RegExp[]) {
    const lines = (await this.findings(changes))
      .filter(({ verdict, text }) => verdict !== 'ok' && !text.startsWith('the switch, since'))
      .map(({ verdict, text, advice }) => `${verdict}: ${text} | ${advice}`);
    assert.equal(lines.length, expected.length, lines.join('\n') || 'it found nothing');
    expected.forEach((pattern, index) => assert.match(lines[index], pattern));
    return lines.join('\n');
  }

  /** With a path to `name` that only this process can follow, as if the switch were elsewhere. */
  async withPrivatePath(name: string, work: (path: string) => Promise<unknown>) {
    const descriptor = openSync(this.path(name), 'r');
    try {
      await work(`/proc/self/fd/${descriptor}`);
    } finally {
      closeSync(descriptor);
    }
  }
}

export function withPassword(url: string, password: string) {
  return Object.assign(new URL(url), { password }).href;
}

/** Runs `work` between two steps, the second of which undoes the first. */
export async function meanwhile(
  change: () => Promise<unknown>,
  undo: () => Promise<unknown>,
  work: () => Promise<unknown>,
) {
  await change();
  try {
    await work();
  } finally {
    await undo();
  }
}
