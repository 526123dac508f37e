import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { AriChannel } from '../../src/switches/asterisk/events.js';
import { Asterisk } from '../lab/asterisk.js';
import { FreeSwitch } from '../lab/freeswitch.js';
import { freeTcpPort } from '../lab/ports.js';
import type { SwitchProcess } from '../lab/switch-process.js';
import { until } from '../lab/until.js';

/** The number that the site's fall-back rings. */
export const OPERATOR = '900';

/** Which of a site's two controllers. */
export type Seat = 0 | 1;

/** A real switch as a site with two controllers and an operator would set it up. */
export abstract class Pbx<Switch extends SwitchProcess = SwitchProcess> {
  abstract readonly name: 'Asterisk' | 'FreeSWITCH';
  switch!: Switch;

  abstract start(sharedDir: string, calleePort: number): Promise<void>;
  abstract settingsFor(seat: Seat): Record<string, string>;
  abstract setGlobal(name: string, value: string): Promise<unknown>;
  /** Sends a caller elsewhere behind ivrd's back, as an operator's console would. */
  abstract redirect(from: string, number: string): Promise<unknown>;

  signal(signal: 'SIGSTOP' | 'SIGCONT') {
    const file = join(this.switch.folder, `${this.name.toLowerCase()}.pid`);
    process.kill(Number(readFileSync(file, 'utf8')), signal);
  }

  log() {
    return readFileSync(this.switch.logFile, 'latin1');
  }
}

export class AsteriskPbx extends Pbx<Asterisk> {
  readonly name = 'Asterisk';

  async start(sharedDir: string, calleePort: number) {
    this.switch = await Asterisk.start({ sharedDir, calleePort });
    await this.setGlobal('ivrd_apps', 'ivrd-0,ivrd-1');
    await this.switch.cli(
      `dialplan add extension s,1,Dial(PJSIP/${OPERATOR}@callees) into ivrd-fallback replace`,
    );
  }

  settingsFor(seat: Seat) {
    return { IVRD_ARI_URL: this.switch.ariUrl, IVRD_ARI_APP: `ivrd-${seat}` };
  }

  setGlobal(name: string, value: string) {
    return this.switch.cli(`dialplan set global ${name} ${value}`);
  }

  async redirect(from: string, number: string) {
    const { origin, username, password } = new URL(this.switch.ariUrl);
    const authorization = `Basic ${btoa(`${username}:${password}`)}`;
    const headers = { authorization, connection: 'close' };
    const response = await fetch(`${origin}/ari/channels`, { headers });
    const channels = (await response.json()) as AriChannel[];
    const name = channels.find(({ caller }) => caller.number === from)?.name;
    return this.switch.cli(`channel redirect ${name} ivrd-out,${number},1`);
  }
}

export class FreeSwitchPbx extends Pbx<FreeSwitch> {
  readonly name = 'FreeSWITCH';
  addresses: string[] = [];

  async start(sharedDir: string, calleePort: number) {
    const ports = [await freeTcpPort(), await freeTcpPort()];
    this.addresses = ports.map((port) => `127.0.0.1:${port}`);
    this.switch = await FreeSwitch.start({ sharedDir, calleePort, eslPort: ports[0] });

    // Of two contexts with one name, the first counts.
    const dialplan = `<section name="dialplan">
      <context name="ivrd-fallback"><extension name="operator"><condition>
        <action application="transfer" data="${OPERATOR} XML lab-out"/>
      </condition></extension></context>`;
    const file = join(this.switch.folder, 'freeswitch.xml');
    writeFileSync(file, readFileSync(file, 'utf8').replace('<section name="dialplan">', dialplan));
    await this.switch.cli('reloadxml');
    await this.setGlobal('ivrd_socket', this.addresses.join('|'));
  }

  settingsFor(seat: Seat) {
    return { IVRD_ESL_LISTEN: this.addresses[seat], IVRD_ESL_URL: this.switch.eslUrl };
  }

  setGlobal(name: string, value: string) {
    return this.switch.cli(`global_setvar ${name}=${value}`);
  }

  async redirect(from: string, number: string) {
    return this.switch.cli(`uuid_transfer ${await this.uuidOf(from)} ${number} XML ivrd-out`);
  }

  async uuidOf(from: string) {
    let row: string | undefined;
    await until('the channel to be listed', async () => {
      const rows = (await this.switch.cli('show channels')).split('\n');
      row = rows.find((line) => line.includes(',inbound,') && line.includes(`/${from}@`));
      return row !== undefined;
    });
    return row?.split(',')[0];
  }
}
