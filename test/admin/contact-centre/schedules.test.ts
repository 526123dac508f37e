import assert from 'node:assert/strict';
import type { ScheduleInfo } from '../../../src/admin/contact-centre/schemas.js';
import { until } from '../../lab/until.js';
import { insert } from '../calls/rows.js';
import { PATIENCE_MS } from '../calls/switchboard.js';
import { describeApi } from '../lab.js';

const YEARLY = { cron: '0 9 1 7 *', timezone: 'Asia/Tokyo', note: 'jobs', functionName: 'greet' };

describeApi('the API of schedules', (site) => {
  const source = 'function greet(ivr, name) { return "Hello, " + name; }';
  before(() => insert(site(), 'notes', { name: 'jobs', source }));

  async function read(id: number): Promise<ScheduleInfo> {
    return (await site().api.get('/schedules')).find((one: ScheduleInfo) => one.id === id);
  }

  it('shows the last run, which does not make an edit stale', async () => {
    const { api } = site();
    const everySecond = { ...YEARLY, cron: '* * * * * *', parameter: 'Ann' };
    const { id, version } = await api.post('/schedules', everySecond);
    const hasRun = async () => (await read(id)).lastRun?.result === 'Hello, Ann';
    await until('a run', hasRun, PATIENCE_MS);
    const { nextRunAt } = await api.put(`/schedules/${id}`, { ...YEARLY, version });
    assert.match(nextRunAt, /-07-01T00:00:00/);
  });

  it('refuses a save or a deletion after an edit by SQL', async () => {
    const { api } = site();
    const { id, version } = await api.post('/schedules', YEARLY);
    await site().sql("UPDATE schedules SET parameter = 'new' WHERE id = ?", [id]);
    assert.equal((await api.send('PUT', `/schedules/${id}`, { ...YEARLY, version })).status, 409);
    assert.equal((await api.send('DELETE', `/schedules/${id}?version=${version}`)).status, 409);
    await api.delete(`/schedules/${id}?version=${(await read(id)).version}`);
    assert.equal(await read(id), undefined);
  });

  it('refuses a schedule that cannot run', async () => {
    const wrong: [object, RegExp][] = [
      [{ cron: '61 * * * *' }, /cron line/],
      [{ timezone: 'Mars/Olympus' }, /Mars/],
      [{ note: 'none' }, /note "none"/],
      [{ functionName: 'wave' }, /no function "wave"/],
    ];
    for (const [changes, message] of wrong) {
      const { status, body } = await site().api.send('POST', '/schedules', {
        ...YEARLY,
        ...changes,
      });
      assert.equal(status, 400);
      assert.match(body.message, message);
    }
  });

  it('shows a broken row and an interrupted run, and lets it be turned off', async () => {
    const { id } = await site().api.post('/schedules', YEARLY);
    await site().sql(
      `UPDATE schedules SET cron = 'often', last_status = 'running',
         last_run_at = '2020-01-01 00:00:00', claimed_until = '2020-01-01 00:10:00' WHERE id = ?`,
      [id],
    );
    const broken = await read(id);
    assert.deepEqual([broken.nextRunAt, broken.lastRun?.status], [null, 'lost']);
    assert.match(broken.problems[0], /"often"/);
    await site().api.put(`/schedules/${id}`, { ...broken, enabled: false });
    assert.equal((await read(id)).enabled, false);
  });

  it('lets a viewer only read, and keeps tenants apart', async () => {
    const { id } = await site().api.post('/schedules?tenant=acme', YEARLY);
    assert.equal(await read(id), undefined);
    assert.equal((await site().api.send('PUT', `/schedules/${id}`, YEARLY)).status, 404);
    const { api } = await site().addAccount('viewer', { role: 'viewer', tenant: 'acme' });
    assert.equal((await api.get('/schedules')).length, 1);
    assert.equal((await api.send('DELETE', `/schedules/${id}`)).status, 403);
  });
});
