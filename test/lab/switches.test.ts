import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Asterisk, missingAsterisk } from './asterisk.js';
import { FreeSwitch, missingFreeSwitch, type FreeSwitchOptions } from './freeswitch.js';
import { freeTcpPort } from './ports.js';
import { describeRequiring } from './requires.js';
import { Callees, placeCall } from './sip/index.js';
import type { SwitchProcess } from './switch-process.js';
import { until } from './until.js';

function withNoController(start: (options: FreeSwitchOptions) => Promise<SwitchProcess>) {
  let sharedDir: string;
  let callees: Callees;
  let pbx: SwitchProcess;

  before(async () => {
    sharedDir = mkdtempSync(join(tmpdir(), 'ivrd-shared-'));
    callees = await Callees.listen();
    pbx = await start({ sharedDir, calleePort: callees.port, eslPort: await freeTcpPort() });
  });

  after(async () => {
    await pbx?.stop();
    await callees.close();
    rmSync(sharedDir, { recursive: true });
  });

  async function expectRefusal() {
    const caller = placeCall({ port: pbx.sipPort, number: '2021' });
    await until('the call to end', () => caller.ended);
    const statuses = caller.responses.map(({ status }) => status);
    assert.deepEqual(statuses, [503], `see ${pbx.logFile}`);
    await until('the channel to go', async () => (await pbx.channelCount()) === 0);
  }

  it('refuses a call to the shipped dialplan with 503', expectRefusal);

  it('does so again after a restart', async () => {
    await pbx.restart();
    await expectRefusal();
  });
}

describeRequiring('lab: Asterisk with no controller', missingAsterisk(), () => {
  withNoController(Asterisk.start);
});

describeRequiring(
  'lab: FreeSWITCH with no controller',
  missingFreeSwitch(),
  () => withNoController(FreeSwitch.start),
  { optional: true },
);
