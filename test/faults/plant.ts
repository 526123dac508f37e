import { setTimeout as sleep } from 'node:timers/promises';
import { Workspace } from '../cli/workspace.js';
import { Asterisk, missingAsterisk } from '../lab/asterisk.js';
import { FreeSwitch, missingFreeSwitch } from '../lab/freeswitch.js';
import type { Phone } from '../lab/phone.js';
import { freeTcpPort } from '../lab/ports.js';
import { describeRequiring } from '../lab/requires.js';
import { Callees, placeCall } from '../lab/sip/index.js';
import { toneWav } from '../lab/tones.js';
import { until } from '../lab/until.js';

export const TONES = { question: 500, thanks: 600, fresh: 700 };
/** Long enough for a loaded machine; on an idle one nothing waits for it. */
export const PATIENCE_MS = 30_000;

export const eventually = (what: string, condition: () => boolean | Promise<boolean>) =>
  until(what, condition, PATIENCE_MS);

export const hears = (phone: Phone, name: keyof typeof TONES) =>
  eventually(`the prompt ${name}`, () => phone.heard.some(({ sound }) => sound === TONES[name]));

/** A real switch, and the built `ivrd serve` as a process of its own. */
export class Plant {
  site!: Workspace;
  switch!: Asterisk | FreeSwitch;
  server!: Awaited<ReturnType<Workspace['serve']>>;
  /** What ivrd needs to be told to work with this switch. */
  settings: Record<string, string> = {};
  private callees!: Callees;
  private readonly phones: Phone[] = [];

  constructor(readonly kind: 'asterisk' | 'freeswitch') {}

  async start() {
    this.site = new Workspace();
    this.site.write('sounds/question.wav', toneWav(TONES.question, 60_000));
    this.site.write('sounds/thanks.wav', toneWav(TONES.thanks, 400));
    this.callees = await Callees.listen();
    const options = { sharedDir: this.site.folder, calleePort: this.callees.port };
    if (this.kind === 'asterisk') {
      this.switch = await Asterisk.start(options);
      this.settings = { IVRD_ARI_URL: this.switch.ariUrl };
    } else {
      const eslPort = await freeTcpPort();
      this.switch = await FreeSwitch.start({ ...options, eslPort });
      this.settings = { IVRD_ESL_URL: this.switch.eslUrl, IVRD_ESL_LISTEN: `127.0.0.1:${eslPort}` };
    }
  }

  async serve(settings: Record<string, string> = {}) {
    await this.stopServing();
    this.server = await this.site.serve({ ...this.settings, ...settings });
    await this.ready();
  }

  ready() {
    const signs = ['connected to ', 'listening for '];
    return eventually('ivrd to start', () =>
      signs.every((sign) => this.server.output.includes(sign)),
    );
  }

  call(number: string) {
    const phone = placeCall({ port: this.switch.sipPort, number, from: '5551234' });
    this.phones.push(phone);
    return phone;
  }

  /** Resolves when the caller hears the question. */
  async liveCall(number: string) {
    const phone = this.call(number);
    await hears(phone, 'question');
    return phone;
  }

  get(path: string) {
    const url = /the web app is at (http:[\d./:]+)/.exec(this.server.output)?.[1];
    return fetch(url + path, { headers: { connection: 'close' } });
  }

  async readiness() {
    const response = await this.get('/readyz');
    return { code: response.status, ...(await response.json()) };
  }

  /** `series` is a name with its labels, as `/metrics` writes it. */
  async metric(series: string) {
    const lines = (await (await this.get('/metrics')).text()).split('\n');
    return Number(lines.find((line) => line.startsWith(`${series} `))?.slice(series.length));
  }

  reaches(series: string, value: number) {
    return eventually(
      `${series} to be ${value}`,
      async () => (await this.metric(series)) === value,
    );
  }

  async signal() {
    this.server.child.kill('SIGTERM');
    await eventually('the drain', async () => (await this.readiness()).status === 'stopping');
  }

  async stopServing() {
    for (const phone of this.phones.splice(0)) phone.hangUp();
    this.server?.child.kill('SIGKILL');
    await this.server?.exited;
    // For the phones' last messages.
    await sleep(20);
  }

  async stop() {
    await this.stopServing();
    await this.switch?.stop();
    await this.callees?.close();
    this.site.remove();
  }
}

export function describeOnBothSwitches(title: string, suite: (plant: Plant) => void) {
  const run = (kind: Plant['kind']) =>
    function (this: Mocha.Suite) {
      this.timeout(120_000);
      const plant = new Plant(kind);
      before(() => plant.start());
      suite(plant);
      after(() => plant.stop());
    };
  describeRequiring(`${title} on real Asterisk`, missingAsterisk(), run('asterisk'));
  describeRequiring(`${title} on real FreeSWITCH`, missingFreeSwitch(), run('freeswitch'), {
    optional: true,
  });
}
