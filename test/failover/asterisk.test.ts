import assert from 'node:assert/strict';
import { Asterisk, missingAsterisk } from '../lab/asterisk.js';
import { missingMariaDb } from '../lab/mariadb.js';
import { describeRequiring } from '../lab/requires.js';
import { until } from '../lab/until.js';
import { hears, logs, officeWith, TONES } from './office.js';
import { AsteriskPbx, OPERATOR } from './pbx.js';
import { deadController } from './scenarios/dead-controller.js';
import { noSharedFolder } from './scenarios/no-shared-folder.js';
import { PIN, typeSecret } from './scenarios/secret-keys.js';
import { silentSwitch } from './scenarios/silent-switch.js';
import { twoControllers } from './scenarios/two-controllers.js';

describeRequiring('failover on real Asterisk', missingAsterisk(), function () {
  this.timeout(240_000);
  const office = officeWith(new AsteriskPbx());
  const outcomeOfSilence = silentSwitch(new AsteriskPbx());

  describe('a dead controller', () => deadController(office));
  describeRequiring('two controllers', missingMariaDb(), () => twoControllers(office));
  describe('no shared folder', () => noSharedFolder(office));
  describe('a switch that goes silent', outcomeOfSilence);

  it('serves two Asterisks, and outlasts one', async () => {
    const { pbx, site, callees } = office;
    const listen = office.script(`ivr.getLogger().info("key " + ivr.play("{long}"));`);
    const other = await Asterisk.start({ sharedDir: site.folder, calleePort: callees.port });
    try {
      const urls = [pbx.switch.ariUrl, other.ariUrl].join();
      await other.cli('dialplan set global ivrd_apps ivrd-0');
      const server = await office.serve(0, { IVRD_ARI_URL: urls });
      await logs(server, 'connected to Asterisk', 2);

      const here = office.call(listen);
      await hears(here, TONES.long);
      await hears(office.call(listen, other.sipPort), TONES.long);

      await other.stop();
      await logs(server, 'ended: failed');
      await here.press('5');
      await logs(server, 'key 5');
    } finally {
      await other.stop();
    }
  });

  it("runs the fall-back under the site's own timeout", async () => {
    await office.pbx.switch.cli('dialplan add extension 77,1,Set(TIMEOUT(absolute)=2) into lab-in');
    await office.pbx.switch.cli('dialplan add extension 77,2,Goto(ivrd,77,1) into lab-in');
    const caller = office.call('77');
    await office.rings(OPERATOR, caller);
    await until('the timeout', () => caller.ended);
  });

  it('shows secret keys only at the DTMF level of its own log', async () => {
    const log = await typeSecret(office);
    const lines = log().split('\n');
    const keyLines = lines.filter((line) => /DTMF (begin|end) .*'[\d#]'/.test(line));
    const keys = keyLines.map((line) => /DTMF end '(.)' received/.exec(line)?.[1] ?? '');
    assert.equal(keys.join(''), `${PIN}#`);
    assert.deepEqual(
      keyLines.filter((line) => !line.includes('] DTMF[')),
      [],
    );
  });
});
