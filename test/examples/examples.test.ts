import assert from 'node:assert/strict';
import { join } from 'node:path';
import { addExamples } from '../../src/cli/examples.js';
import { parseSettings } from '../../src/cli/settings.js';
import { PACKAGE_ROOT } from '../../src/common/package-root.js';
import { openSqlite, type SqliteDatabase } from '../../src/common/sqlite.js';
import { assertPasses, runningSite, runPaths } from '../call-tests/lab.js';

describe('the examples', () => {
  const site = runningSite();
  const add = () => addExamples(site.service.store, parseSettings({}, site.folder));
  let own: SqliteDatabase;
  before(async () => {
    await add();
    own = openSqlite(site.path('data/databases/example.sqlite'));
  });
  after(() => own.close());

  it('pass their call tests, which reach every module of every flow', async () => {
    const { verdicts, output } = await runPaths(site, join(PACKAGE_ROOT, 'examples/tests'));
    assert.ok(
      verdicts.every(({ status }) => status === 'passed'),
      output,
    );
    assert.match(output, /modules reached/);
    assert.doesNotMatch(output, /no test (ran|reached)/);
  });

  it('lock an account after five wrong PINs, across calls', async () => {
    const call = (...tries: [string, string][]) => {
      const steps = tries.map(([pin, heard]) => `press: 1001#, press: ${pin}#, hear: ${heard}`);
      return assertPasses(site, `call: 2023\nsql: [real: true]\nsteps: [${steps.join(', ')}]`);
    };
    const wrong: [string, string] = ['1111', 'balance/wrong'];
    await call(wrong, wrong, ['4826', '"{balance/is}{number:1250}"']);
    await call(wrong, wrong, wrong);
    await call(wrong, ['4826', 'balance/is']);
    await call(wrong, wrong, wrong);
    await call(wrong, wrong, ['4826', 'balance/wrong']);
  });

  it('confirm an appointment only for its own number', async () => {
    const call = (from: string, steps: string) =>
      assertPasses(site, `call: 2025*1\nfrom: ${from}\nsql: [real: true]\nsteps: [${steps}]`);
    await call('102', 'hear: reminder/none');
    await call('101', 'hear: "{time:15:30}", press: 1, hear: reminder/confirmed');
    assert.equal(own.prepare('SELECT status FROM appointments').pluck().get(), 'confirmed');
  });

  it('start nothing by themselves, and keep what the site has changed', async () => {
    site.database.exec(`DELETE FROM queue_agents WHERE number = '102';
      UPDATE queues SET name = 'Example-Support', max_wait = 1000;
      UPDATE schedules SET cron = '0 9 * * *'`);
    own.exec("DELETE FROM accounts WHERE number = '1002'");
    await add();
    assert.deepEqual(site.select('SELECT number FROM queue_agents'), [{ number: '101' }]);
    assert.deepEqual(site.select('SELECT max_wait FROM queues'), [{ max_wait: 1000 }]);
    assert.deepEqual(site.select('SELECT cron, enabled FROM schedules'), [
      { cron: '0 9 * * *', enabled: '0' },
    ]);
    assert.deepEqual(site.select('SELECT * FROM outbound_calls'), []);
    assert.equal(own.prepare('SELECT COUNT(*) FROM accounts').pluck().get(), 1);
  });
});
