import { execFile } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { asteriskConfiguration, type AsteriskSettings } from './asterisk-config.js';
import { findAsterisk } from './asterisk-installation.js';
import { freeTcpPort, freeUdpPort } from './ports.js';
import type { Command } from './programs.js';
import { SwitchProcess } from './switch-process.js';

export interface AsteriskOptions {
  /** Made if absent. The switch sees the host's files, so the path is the same for both. */
  sharedDir: string;
  /** Where numbers dialled in `ivrd-out` ring. */
  calleePort: number;
  /** By default, any that is free. */
  sipPort?: number;
  wayOut?: AsteriskSettings['wayOut'];
  /** Keeps a terminal's Ctrl+C from it, for a program that will stop it in good order. */
  detached?: boolean;
}

export function missingAsterisk(): string | undefined {
  return findAsterisk() ? undefined : 'Asterisk is not installed';
}

export class Asterisk extends SwitchProcess {
  readonly ariUrl: string;

  private constructor(private readonly settings: Omit<AsteriskSettings, 'folder'>) {
    super('Asterisk', settings.sipPort);
    this.ariUrl = `http://ivrd:${settings.password}@127.0.0.1:${settings.httpPort}`;
  }

  static async start(options: AsteriskOptions): Promise<Asterisk> {
    const { sharedDir, calleePort, wayOut, detached = false } = options;
    const installation = findAsterisk();
    if (!installation) throw new Error(missingAsterisk());
    mkdirSync(sharedDir, { recursive: true });
    const sipPort = options.sipPort ?? (await freeUdpPort());
    const ports = { sipPort, httpPort: await freeTcpPort(), calleePort };
    const asterisk = new Asterisk({ installation, password: randomUUID(), wayOut, ...ports });
    asterisk.detached = detached;
    return asterisk.launch();
  }

  async cli(command: string): Promise<string> {
    const [program, ...args] = this.invocation('-rx', command);
    const { stdout } = await promisify(execFile)(program, args, { timeout: 10_000 });
    return stdout;
  }

  async channelCount(): Promise<number> {
    return (await this.get<unknown[]>('channels')).length;
  }

  async bridgeCount(): Promise<number> {
    return (await this.get<unknown[]>('bridges')).length;
  }

  protected configuration(): Record<string, string> {
    return asteriskConfiguration({ ...this.settings, folder: this.folder });
  }

  protected command(): Command {
    // ARI resolves this folder before it records, and does not make it.
    mkdirSync(join(this.folder, 'recording'));
    return this.invocation('-f');
  }

  protected async versionWhenReady(): Promise<string> {
    const info = await this.get<{ system: { version: string } }>('asterisk/info');
    return info.system.version.replace(/[+~].*/, '');
  }

  private invocation(...args: string[]): Command {
    const configuration = join(this.folder, 'asterisk.conf');
    return [...this.settings.installation.command, '-C', configuration, ...args];
  }

  private async get<Body>(path: string): Promise<Body> {
    const { httpPort, password } = this.settings;
    const response = await fetch(`http://127.0.0.1:${httpPort}/ari/${path}`, {
      // A connection kept alive would look like a leak to a test that counts sockets.
      headers: { authorization: `Basic ${btoa(`ivrd:${password}`)}`, connection: 'close' },
      signal: AbortSignal.timeout(5000),
    });
    const body = await response.text();
    if (!response.ok) throw new Error(`ARI answered ${response.status} for ${path}: ${body}`);
    return JSON.parse(body) as Body;
  }
}
