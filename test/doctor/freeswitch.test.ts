import assert from 'node:assert/strict';
import { chmodSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { FreeSwitch, missingFreeSwitch } from '../lab/freeswitch.js';
import { freeTcpPort, freeUdpPort } from '../lab/ports.js';
import { describeRequiring } from '../lab/requires.js';
import { until } from '../lab/until.js';
import { itBehavesOnEitherSwitch } from './beside-serve.js';
import { meanwhile, Surgery, withPassword } from './surgery.js';

function suite() {
  let site: Surgery;
  let pbx: FreeSwitch;
  let eslPort: number;
  before(async () => {
    site = await new Surgery().init();
    eslPort = await freeTcpPort();
    const calleePort = await freeUdpPort();
    pbx = await FreeSwitch.start({ sharedDir: site.folder, calleePort, eslPort });
    site.environment.IVRD_ESL_URL = pbx.eslUrl;
    site.environment.IVRD_ESL_LISTEN = `127.0.0.1:${eslPort}`;
  });
  afterEach(() => until('no channel to be left', async () => (await pbx.channelCount()) === 0));
  after(async () => {
    await pbx?.stop();
    site.remove();
  });

  function edited(edit: (text: string) => string, work: () => Promise<unknown>) {
    const file = join(pbx.folder, 'freeswitch.xml');
    const original = readFileSync(file, 'utf8');
    const whole = original.replace(/<X-PRE-PROCESS cmd="include" data="(.*)"\/>/, (_, path) =>
      readFileSync(path, 'utf8').replace(/<\/?include>/g, ''),
    );
    const load = (text: string) => () => {
      writeFileSync(file, text);
      return pbx.cli('reloadxml');
    };
    return meanwhile(load(edit(whole)), load(original), work);
  }

  it('passes a good site, runs no dialplan, and leaves no file', async () => {
    await site.finds({});
    assert.deepEqual(readdirSync(site.path('data/media')), []);
    assert.doesNotMatch(readFileSync(pbx.logFile, 'utf8'), /Processing .* in context/);
  });

  it('finds a wrong password', async () => {
    const wrong = { IVRD_ESL_URL: withPassword(pbx.eslUrl, 'hunter2') };
    const report = await site.finds(wrong, /^fault: .*refuses the password.*event_socket\.conf/);
    assert.doesNotMatch(report, /hunter2/);
  });

  it('finds a missing module', async () => {
    await meanwhile(
      () => pbx.cli('unload mod_tone_stream'),
      () => pbx.cli('load mod_tone_stream'),
      () => site.finds({}, /^fault: it lacks mod_tone_stream/, /^unchecked: whether it can play/),
    );
  });

  it('finds missing contexts', async () => {
    await edited(
      (text) => text.replace(/context name="ivrd(-out)?"/g, 'context name="old$1"'),
      () => site.finds({}, /^fault: .*no context ivrd \|.*reloadxml/, /^fault: .*context ivrd-out/),
    );
    const point = (name: string) => () => pbx.cli(`global_setvar ivrd_out_context=${name}`);
    await meanwhile(point('phones'), point('lab-out'), async () => {
      await site.finds({}, /^fault: ivrd_out_context is "phones"/);
      await point('')();
      await site.finds({}, /^warning: ivrd_out_context is not set/);
    });
  });

  it('finds a dialplan that names another address', async () => {
    const other = `127.0.0.1:${await freeTcpPort()}`;
    await site.finds(
      { IVRD_ESL_LISTEN: other },
      /^fault: the dialplan sends calls to .*ivrd_socket/,
    );
    await site.finds({ IVRD_ESL_LISTEN: other, IVRD_ESL_CALLBACK: `127.0.0.1:${eslPort}` });
    await site.finds({ IVRD_ESL_ALLOW: '192.0.2.0/24' }, /^warning: IVRD_ESL_ALLOW does not admit/);
    await edited(
      (text) => text.replace('$1 async full', `${other} async full`),
      () => site.finds({}, new RegExp(`^fault: the dialplan sends calls to ${other}`)),
    );
  });

  it('finds a media folder that it cannot read, or cannot write to', async () => {
    await site.withPrivatePath('data', (path) =>
      site.finds({ IVRD_DATA_DIR: path }, /^fault: it cannot play/, /^fault: it cannot write/),
    );
    await site.withPrivatePath('data/temp', async (path) => {
      symlinkSync(path, site.path('data/media/recording'));
      await site.finds({}, /^fault: it cannot write to .*recording/);
      // ivrd would open a closed folder, so one of the doctor's own is tried instead.
      chmodSync(path, 0o700);
      await site.finds({});
      rmSync(site.path('data/media/recording'));
    });
  });

  itBehavesOnEitherSwitch(() => ({ site, pbx }));
}

describeRequiring('ivrd doctor, with real FreeSWITCH', missingFreeSwitch(), suite, {
  optional: true,
});
