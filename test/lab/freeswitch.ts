import { execFile } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { promisify } from 'node:util';
import { freeSwitchConfiguration, type FreeSwitchSettings } from './freeswitch-config.js';
import { freeTcpPort, freeUdpPort } from './ports.js';
import type { Command } from './programs.js';
import { SwitchProcess } from './switch-process.js';

export interface FreeSwitchOptions {
  /** Made if absent. The switch sees the host's files, so the path is the same for both. */
  sharedDir: string;
  /** Where numbers dialled in `ivrd-out` ring. */
  calleePort: number;
  /** Where the controller listens for the outbound event socket. */
  eslPort: number;
  /** From `FreeSwitch.newEslUrl`, for a controller that has to know it before the switch starts. */
  eslUrl?: string;
  /** As FreeSWITCH runs by default, where it may. Tests keep it from starving them. */
  realtime?: boolean;
}

export function missingFreeSwitch(): string | undefined {
  if (!process.env.FREESWITCH_PREFIX) return 'FREESWITCH_PREFIX is not set';
  const absent = ['freeswitch', 'fs_cli'].find((name) => !existsSync(program(name)));
  return absent && `FREESWITCH_PREFIX has no bin/${absent}`;
}

export class FreeSwitch extends SwitchProcess {
  private constructor(
    private readonly settings: Omit<FreeSwitchSettings, 'logFile'>,
    private readonly realtime: boolean,
  ) {
    super('FreeSWITCH', settings.sipPort);
  }

  static async newEslUrl(): Promise<string> {
    return `esl://:${randomUUID()}@127.0.0.1:${await freeTcpPort()}`;
  }

  static async start(options: FreeSwitchOptions): Promise<FreeSwitch> {
    const { sharedDir, calleePort, eslPort, realtime = false } = options;
    const missing = missingFreeSwitch();
    if (missing) throw new Error(missing);
    mkdirSync(sharedDir, { recursive: true });
    const { port, password } = new URL(options.eslUrl ?? (await FreeSwitch.newEslUrl()));
    const ports = { sipPort: await freeUdpPort(), cliPort: Number(port) };
    return new FreeSwitch({ ...ports, calleePort, eslPort, password }, realtime).launch();
  }

  get eslUrl(): string {
    return `esl://:${this.settings.password}@127.0.0.1:${this.settings.cliPort}`;
  }

  async cli(command: string): Promise<string> {
    const { cliPort, password } = this.settings;
    const args = ['-H', '127.0.0.1', '-P', String(cliPort), '-p', password, '-x', command];
    const { stdout } = await promisify(execFile)(program('fs_cli'), args, { timeout: 10_000 });
    return stdout;
  }

  /** From `status`, because `show channels` reads a database that lags behind. */
  async channelCount(): Promise<number> {
    const status = await this.cli('status');
    const count = /^(\d+) session\(s\) - peak/m.exec(status)?.[1];
    if (!count) throw new Error(`FreeSWITCH's status has no session count: ${status}`);
    return Number(count);
  }

  protected configuration(): Record<string, string> {
    return {
      'freeswitch.xml': freeSwitchConfiguration({ ...this.settings, logFile: this.logFile }),
    };
  }

  protected command(): Command {
    const ours = ['conf', 'log', 'run', 'db', 'temp', 'scripts', 'storage', 'cache', 'certs'];
    const folders = [...ours, 'recordings', 'sounds', 'grammar', 'htdocs'].flatMap((name) => [
      `-${name}`,
      this.folder,
    ]);
    // No fork, console, NAT discovery or clock calibration.
    const flags = ['-nf', '-nc', '-nonat', '-nonatmap', '-nocal', this.realtime ? '-rp' : '-np'];
    return [program('freeswitch'), ...flags, ...folders];
  }

  protected async versionWhenReady(): Promise<string> {
    const status = await this.cli('status');
    const version = /\(Version (\d[\d.]*).*\) is ready/.exec(status)?.[1];
    if (!version) throw new Error(`FreeSWITCH is not ready: ${status}`);
    const profiles = await this.cli('sofia status');
    if (!profiles.includes('RUNNING')) throw new Error(`No SIP profile is running: ${profiles}`);
    return version;
  }
}

function program(name: string): string {
  return resolve(process.env.FREESWITCH_PREFIX ?? '', 'bin', name);
}
