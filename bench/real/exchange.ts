import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { SwitchProcess } from '../../test/lab/switch-process.js';

export const CONTENDERS = ['dialplan', 'hand-written', 'flow', 'note'] as const;
export type Contender = (typeof CONTENDERS)[number];

export const NUMBERS: Record<Contender, string> = {
  dialplan: '100',
  'hand-written': '101',
  flow: '102',
  note: '103',
};

/** Nothing is dialled, so nothing listens there. */
export const NO_CALLEES = 9;
const CLOCK_TICK_MS = 10;

/** A real switch with an extension for each contender, logging as little as a busy site's would. */
export abstract class Exchange<Switch extends SwitchProcess = SwitchProcess> {
  abstract readonly name: 'Asterisk' | 'FreeSWITCH';
  /** What ivrd logs once this switch can reach it. */
  abstract readonly ready: string;
  switch!: Switch;

  abstract missing(): string | undefined;
  abstract start(sounds: string): Promise<void>;
  /** The settings with which a controller gets this contender's calls. */
  abstract settingsFor(contender: Contender): Record<string, string>;

  cpuMs(): number {
    const pidFile = join(this.switch.folder, `${this.name.toLowerCase()}.pid`);
    const status = readFileSync(`/proc/${Number(readFileSync(pidFile, 'utf8'))}/stat`, 'utf8');
    const [user, system] = status.split(' ').slice(13, 15).map(Number);
    return (user + system) * CLOCK_TICK_MS;
  }
}
