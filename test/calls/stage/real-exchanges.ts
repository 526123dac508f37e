import { readdirSync } from 'node:fs';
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

abstract class RealExchange<Switch extends SwitchProcess> {
  switch!: Switch;
  /** Lies between the switch and ivrd, so that a test can listen in or cut the line. */
  relay!: Relay;
  /** What ivrd needs to be told to reach this switch. */
  environment: Record<string, string> = {};
  protected phones!: Callees;
  readonly wait = sleep;
  readonly until = until;

  get callees() {
    return this.phones.calls;
  }

  call({ tenant, ...dialling }: Dialling) {
    const headers = tenant ? { 'X-Tenant': tenant } : undefined;
    return placeCall({ ...dialling, headers, port: this.switch.sipPort });
  }

  async stop() {
    await this.switch?.stop();
    await this.phones?.close();
    await this.relay?.close();
  }
}

export class AsteriskExchange extends RealExchange<Asterisk> implements Exchange {
  async start(site: Site, environment: Record<string, string>) {
    this.phones = await Callees.listen();
    this.switch = await Asterisk.start({ sharedDir: site.folder, calleePort: this.phones.port });
    const url = new URL(this.switch.ariUrl);
    this.relay = await Relay.to(Number(url.port));
    url.port = String(this.relay.port);
    this.environment = { ...environment, IVRD_ARI_URL: url.href };
    await site.start(this.environment);
    await until('ivrd to connect', () => site.service.asterisks[0].connected);
  }

  async leftovers() {
    return {
      channels: await this.switch.channelCount(),
      bridges: await this.switch.bridgeCount(),
      recordings: readdirSync(join(this.switch.folder, 'recording')).length,
    };
  }
}

export class FreeSwitchExchange extends RealExchange<FreeSwitch> implements Exchange {
  async start(site: Site, environment: Record<string, string>) {
    this.phones = await Callees.listen();
    await site.start(environment);
    const { eslPort } = site.service;
    this.environment = { ...environment, IVRD_ESL_LISTEN: `127.0.0.1:${eslPort}` };
    this.relay = await Relay.to(eslPort);
    this.switch = await FreeSwitch.start({
      sharedDir: site.folder,
      calleePort: this.phones.port,
      eslPort: this.relay.port,
    });
  }

  async leftovers() {
    return { channels: await this.switch.channelCount() };
  }
}
