import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { missingFreeSwitch } from '../lab/freeswitch.js';
import { missingMariaDb } from '../lab/mariadb.js';
import { missingProgram } from '../lab/programs.js';
import { describeRequiring } from '../lab/requires.js';
import { until } from '../lab/until.js';
import { DEAD_MAN_MS, hears, logs, officeWith, PATIENCE_MS, talk, TONES } from './office.js';
import { FreeSwitchPbx } from './pbx.js';
import { deadController } from './scenarios/dead-controller.js';
import { behindHaproxy } from './scenarios/haproxy.js';
import { noSharedFolder } from './scenarios/no-shared-folder.js';
import { PIN, typeSecret } from './scenarios/secret-keys.js';
import { silentSwitch } from './scenarios/silent-switch.js';
import { twoControllers } from './scenarios/two-controllers.js';

function suite(this: Mocha.Suite) {
  this.timeout(240_000);
  const office = officeWith(new FreeSwitchPbx());
  const { pbx } = office;
  const outcomeOfSilence = silentSwitch(new FreeSwitchPbx());

  describe('a dead controller', () => deadController(office));
  describeRequiring('two controllers', missingMariaDb(), () => twoControllers(office));
  describeRequiring('behind HAProxy', missingProgram('haproxy'), () => behindHaproxy(office));
  describe('no shared folder', () => noSharedFolder(office));
  describe('a switch that goes silent', outcomeOfSilence);

  it('joins at the answer and finds the next controller, while one is frozen', async () => {
    const transfer = office.script(`ivr.transfer("201", 60000, 2);`);
    const listen = office.script(`ivr.play("{long}");`);
    const frozen = await office.serve(0);
    await office.serve(1);
    await pbx.setGlobal('ivrd_dead_man', String(DEAD_MAN_MS / 1000));
    const caller = office.call(transfer);
    const target = await office.rings('201', caller);
    await sleep(DEAD_MAN_MS / 2);

    frozen.child.kill('SIGSTOP');
    target.answer();
    const late = office.call(listen);
    await until('the next controller to answer', () => late.answered, 2 * PATIENCE_MS);
    frozen.child.kill('SIGCONT');
    await logs(frozen, ' ended: ');
    await sleep(500);
    await talk(caller, target);
    await hears(late, TONES.long);
  });

  it('keeps secret keys out of its call records, and of its log above INFO', async () => {
    const log = await typeSecret(office, async (callerId) => {
      const hook = 'api_hangup_hook log NOTICE dialled ${digits_dialed}.';
      const uuid = await pbx.uuidOf(callerId);
      await pbx.switch.cli(`uuid_setvar ${uuid} ${hook}`);
    });
    await until('the call record', () => /\[NOTICE\].* dialled /.test(log()));
    assert.match(log(), /\[NOTICE\].* dialled X+\./);

    const keysAt = (level: string) => {
      const lines = log().matchAll(new RegExp(`\\[${level}\\].*RECV DTMF (.):`, 'g'));
      return Array.from(lines, ([, key]) => key).join('');
    };
    assert.equal(keysAt('INFO'), `${PIN}#`);
    assert.equal(keysAt('(?:NOTICE|WARNING|ERR)'), '');
  });
}

describeRequiring('failover on real FreeSWITCH', missingFreeSwitch(), suite, { optional: true });
