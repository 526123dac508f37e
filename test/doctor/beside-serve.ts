import assert from 'node:assert/strict';
import { freeTcpPort } from '../lab/ports.js';
import { placeCall } from '../lab/sip/index.js';
import type { SwitchProcess } from '../lab/switch-process.js';
import { toneWav } from '../lab/tones.js';
import { until } from '../lab/until.js';
import type { Surgery } from './surgery.js';

export function itBehavesOnEitherSwitch(lab: () => { site: Surgery; pbx: SwitchProcess }) {
  async function overHttp() {
    const address = `127.0.0.1:${await freeTcpPort()}`;
    return { IVRD_HTTP_LISTEN: address, IVRD_MEDIA_URL: `http://${address}` };
  }

  it('has the switch fetch from IVRD_MEDIA_URL while ivrd is stopped', async () => {
    const { site } = lab();
    const settings = await overHttp();
    await site.finds(settings);
    const elsewhere = `http://127.0.0.1:${await freeTcpPort()}`;
    await site.finds({ ...settings, IVRD_MEDIA_URL: elsewhere }, /^fault: it cannot fetch a sound/);
  });

  it('does not disturb a running ivrd or its live call', async function () {
    this.timeout(300_000);
    const { site, pbx } = lab();
    const settings = await overHttp();
    site.write('sounds/long.wav', toneWav(500, 80_000));
    site.addScript('7000', 'ivr.getLogger().info("got " + ivr.play("{long}"));');
    const server = await site.serve({ ...site.environment, ...settings });
    await until('ivrd to connect', () => server.output.includes('connected to'), 60_000);
    const caller = placeCall({ port: pbx.sipPort, number: '7000' });
    await until('the prompt', () => caller.heard[0]?.sound === 500, 30_000);

    const findings = await site.findings(settings);
    const report = findings.map(({ verdict, text }) => `${verdict}: ${text}`).join('\n');
    assert.match(report, /ok: ivrd serve runs .* live calls: 1[^]*ok: it fetched a sound/);
    assert.doesNotMatch(report, /^(?!ok)/m);
    const wrongPath = { ...settings, IVRD_MEDIA_URL: `${settings.IVRD_MEDIA_URL}/ivr` };
    await site.finds(wrongPath, /^fault: it cannot fetch a sound/);

    await caller.press('5');
    await until('the key', () => server.output.includes('got 5'));
    server.child.kill('SIGTERM');
    await server.exited;
    assert.doesNotMatch(server.output, / (warn|error) /);
    assert.deepEqual(site.sql('SELECT outcome FROM calls'), [{ outcome: 'completed' }]);
  });
}
