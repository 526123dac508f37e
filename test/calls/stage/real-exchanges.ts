import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Asterisk } from '../../lab/asterisk.js';
import { FreeSwitch } from '../../lab/freeswitch.js';
import { Callees, placeCall } from '../../lab/sip/index.js';
import type { SwitchProcess } from '../../lab/switch-process.js';
import { until } from '../../lab/until.js';
import { Relay } from '../../switches/relay.js';
import type { Dialling, Exchange } from './exchange.js';
import type { Site } from './site.js';

export abstract class RealExchange<Switch extends SwitchProcess> implements Exchange {
  switch!: Switch;
  /** Lies between the switch and ivrd, so that a test can listen in or cut the line. */
  relay!: Relay;
  /** What ivrd needs to be told to reach this switch. */
  environment: Record<string, string> = {};
  protected phones!: Callees;
  readonly wait = sleep;
  readonly until = until;

  abstract start(site: Site, environment: Record<string, string>): Promise<void>;
  abstract isRecording(): boolean;
  abstract leftovers(): Promise<Record<string, number>>;

  get callees() {
    return this.phones.calls;
  }

  call({ tenant, ...dialling }: Dialling) {
    const headers = tenant ? { 'X-Tenant': tenant } : undefined;
    return placeCall({ ...dialling, headers, port: this.switch.sipPort });
  }

  /** Stops the site's ivrd, and starts another with these settings on top. */
  async restartIvrd(site: Site, settings: Record<string, string> = {}) {
    await site.stop();
    await site.start({ ...this.environment, ...settings });
    await this.connected(site);
  }

  connected({ service }: Site) {
    return until('ivrd to connect', () => service.diallers.every(({ connected }) => connected));
  }

  async stop() {
    await this.switch?.stop();
    await this.phones?.close();
    await this.relay?.close();
  }
}

export class AsteriskExchange extends RealExchange<Asterisk> {
  async start(site: Site, environment: Record<string, string>) {
    this.phones = await Callees.listen();
    this.switch = await Asterisk.start({ sharedDir: site.folder, calleePort: this.phones.port });
    const url = new URL(this.switch.ariUrl);
    this.relay = await Relay.to(Number(url.port));
    url.port = String(this.relay.port);
    this.environment = { ...environment, IVRD_ARI_URL: url.href };
    await site.start(this.environment);
    await this.connected(site);
  }

  private recordings() {
    return readdirSync(join(this.switch.folder, 'recording')).length;
  }

  isRecording() {
    return this.recordings() > 0;
  }

  async leftovers() {
    return {
      channels: await this.switch.channelCount(),
      bridges: await this.switch.bridgeCount(),
      recordings: this.recordings(),
    };
  }
}

export class FreeSwitchExchange extends RealExchange<FreeSwitch> {
  private recordingFolder = '';

  async start(site: Site, environment: Record<string, string>) {
    this.recordingFolder = site.path('data/media/recording');
    this.phones = await Callees.listen();
    const eslUrl = await FreeSwitch.newEslUrl();
    const settings = { ...environment, IVRD_ESL_URL: eslUrl };
    await site.start(settings);
    const { eslPort } = site.service;
    this.environment = { ...settings, IVRD_ESL_LISTEN: `127.0.0.1:${eslPort}` };
    this.relay = await Relay.to(eslPort);
    this.switch = await FreeSwitch.start({
      sharedDir: site.folder,
      calleePort: this.phones.port,
      eslPort: this.relay.port,
      eslUrl,
    });
    await this.connected(site);
  }

  /** ivrd makes the file, and FreeSWITCH fills it. */
  isRecording() {
    const folder = this.recordingFolder;
    const isFilling = (name: string) =>
      statSync(join(folder, name), { throwIfNoEntry: false })?.size;
    return existsSync(folder) && readdirSync(folder).some(isFilling);
  }

  async leftovers() {
    return { channels: await this.switch.channelCount() };
  }
}
