import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { mkdir, rmdir, symlink, unlink } from 'node:fs/promises';
import { join } from 'node:path';
import { BLOCKS } from '../docs/snippets/blocks.js';
import { Asterisk, missingAsterisk } from '../lab/asterisk.js';
import { freeUdpPort } from '../lab/ports.js';
import { describeRequiring } from '../lab/requires.js';
import { until } from '../lab/until.js';
import { itBehavesOnEitherSwitch } from './beside-serve.js';
import { meanwhile, Surgery, withPassword } from './surgery.js';

describeRequiring('ivrd doctor, with real Asterisk', missingAsterisk(), () => {
  let site: Surgery;
  let pbx: Asterisk;
  before(async () => {
    site = await new Surgery().init();
    pbx = await Asterisk.start({ sharedDir: site.folder, calleePort: await freeUdpPort() });
    site.environment.IVRD_ARI_URL = pbx.ariUrl;
  });
  afterEach(() => until('no channel to be left', async () => (await pbx.channelCount()) === 0));
  after(async () => {
    await pbx?.stop();
    site.remove();
  });

  function edited(name: string, edit: (text: string) => string, work: () => Promise<unknown>) {
    const file = join(pbx.folder, name);
    const original = readFileSync(file, 'utf8');
    const load = (text: string) => () => {
      writeFileSync(file, text);
      return pbx.cli(name === 'ari.conf' ? 'module reload res_ari' : 'dialplan reload');
    };
    const shipped = (_: string, path: string) => readFileSync(path, 'utf8');
    return meanwhile(
      load(edit(original.replace(/#include "(.*)"/, shipped))),
      load(original),
      work,
    );
  }

  function without(name: string, work: () => Promise<unknown>) {
    const run = (verb: string) => () => pbx.cli(`module ${verb} ${name}.so`);
    return meanwhile(run('unload'), run('load'), work);
  }

  it('passes a good site, runs no dialplan, and leaves no file', async () => {
    await site.finds({});
    assert.deepEqual(readdirSync(site.path('data/media')), []);
    assert.deepEqual(readdirSync(join(pbx.folder, 'recording')), []);
    assert.doesNotMatch(readFileSync(pbx.logFile, 'utf8'), /Executing \[/);
  });

  it('finds a wrong password, a read-only user, and ARI turned off', async () => {
    const wrong = { IVRD_ARI_URL: withPassword(pbx.ariUrl, 'hunter2') };
    const report = await site.finds(wrong, /^fault: ARI refuses the user or password.*ari\.conf/);
    assert.doesNotMatch(report, /hunter2/);
    await edited(
      'ari.conf',
      (text) => `${text}\nread_only = yes\n`,
      async () => {
        const { stdout } = await site.run(['doctor'], site.environment);
        const sample = BLOCKS.find(({ text }) => text.includes('FAULT'))?.text ?? 'no sample';
        assert.ok(stdout.includes(sample.replace('8088', new URL(pbx.ariUrl).port)), stdout);
      },
    );
    await edited(
      'ari.conf',
      (text) => text.replace('enabled = yes', 'enabled = no'),
      () => site.finds({}, /^fault: .*ARI does not.*enabled = yes/),
    );
  });

  it('finds a missing module, and says which it needs to look further', async () => {
    await without('func_talkdetect', () => site.finds({}, /^fault: it lacks func_talkdetect/));
    await without('func_dialplan', () => site.finds({}, /^unchecked: the dialplan.*func_dialplan/));
  });

  it('finds missing contexts', async () => {
    await edited(
      'extensions.conf',
      () => '[other]\nexten => 1,1,Hangup()\n',
      () => site.finds({}, /^fault: .*no context ivrd, .*#include/, /^fault: .*context ivrd-out,/),
    );
    await edited(
      'extensions.conf',
      (text) => text.replace(/^ *\[ivrd-out-site\]/m, '[misspelt]'),
      () => site.finds({}, /^warning: there is no context ivrd-out-site/),
    );
    await site.finds({ IVRD_ARI_DIAL: 'Local/{number}@phones/n' }, /^fault: .*no context phones/);
  });

  it('finds a dialplan that names another application', async () => {
    await site.finds({ IVRD_ARI_APP: 'b' }, /^fault: .* to "ivrd", but IVRD_ARI_APP is "b"/);
    await edited(
      'extensions.conf',
      (text) => text.replace('Stasis(${ivrd_app}', 'Stasis(other'),
      () => site.finds({}, /^fault: .* to "other", but .*Stasis\(\)/),
    );
    await meanwhile(
      () => pbx.cli('dialplan set global ivrd_apps a,b'),
      () => pbx.cli('dialplan set global ivrd_apps ivrd'),
      async () => {
        await site.finds({ IVRD_ARI_APP: 'b' });
        await site.finds({}, /^fault: .* to "a,b", but .*ivrd_apps/);
      },
    );
  });

  it('finds a media folder that it cannot read', async () => {
    await site.withPrivatePath('data', (path) =>
      site.finds({ IVRD_DATA_DIR: path }, /^fault: it cannot play a sound from .*media/),
    );
  });

  it('finds a spool that it cannot record to', async () => {
    const folder = join(pbx.folder, 'recording');
    await meanwhile(
      () => rmdir(folder),
      () => mkdir(folder),
      () => site.finds({}, /^fault: it cannot record to its spool.*astspooldir/),
    );
    // Even root can make no file there.
    await meanwhile(
      () => rmdir(folder).then(() => symlink('/proc/self/fdinfo', folder)),
      () => unlink(folder).then(() => mkdir(folder)),
      () => site.finds({}, /^fault: it cannot record to its spool/),
    );
  });

  itBehavesOnEitherSwitch(() => ({ site, pbx }));
});
