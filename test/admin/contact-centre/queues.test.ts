import assert from 'node:assert/strict';
import type { QueueInfo } from '../../../src/admin/contact-centre/schemas.js';
import { until } from '../../lab/until.js';
import { addFlow, insert } from '../calls/rows.js';
import { PATIENCE_MS, Switchboard } from '../calls/switchboard.js';
import { describeApi } from '../lab.js';

describeApi('the API of queues', (site) => {
  async function read(name: string): Promise<QueueInfo> {
    return (await site().api.get('/queues')).find((queue: QueueInfo) => queue.name === name);
  }
  const refusal = async (name: string, body: object) =>
    (await site().api.send('PUT', `/queues/${name}`, body)).body;

  it('shows who waits, and rings an agent who resumes', async () => {
    const { api } = site();
    await api.put('/queues/sales', { agents: ['201'] });
    await api.patch('/queues/sales/agents/201', { paused: true });
    await addFlow(site(), 'wait', { wait: { type: 'Enqueue', properties: { queue: 'sales' } } });
    await insert(site(), 'extensions', { number: '4000', type: 'flow', flow: 'wait' });
    const shows = (expected: string) =>
      until(
        expected,
        async () => {
          const { callers, agents } = await read('sales');
          const states = callers.map(({ caller, state }) => `${caller} ${state}`);
          return [...states, agents[0].state].join() === expected;
        },
        PATIENCE_MS,
      );

    const switchboard = new Switchboard(site());
    const call = switchboard.call('4000', '555');
    await shows('555 waiting,paused');
    await api.patch('/queues/sales/agents/201', { paused: false });
    await shows('555 ringing,ringing');
    (await switchboard.rings('201')).answer();
    await shows('talking');
    await call.hangUp();
  });

  it('keeps a pause through a save, but refuses a save after an edit by SQL', async () => {
    const { api } = site();
    const first = await api.put('/queues/desk', { agents: ['301', '302'], version: null });
    await api.patch('/queues/desk/agents/301', { paused: true });
    await api.put('/queues/DESK', { agents: ['301', '303'], maxWait: 5000, ...first });
    const { agents, maxWait, version } = await read('desk');
    assert.deepEqual(
      [maxWait, agents.map(({ number, paused }) => `${number} ${paused}`)],
      [5000, ['301 true', '303 false']],
    );

    await insert(site(), 'queue_agents', { queue: 'desk', number: '304' });
    assert.equal((await refusal('desk', { agents: [], version })).code, 'stale');
    assert.equal((await refusal('desk', { agents: [], version: null })).code, 'exists');
    assert.equal((await api.send('DELETE', `/queues/desk?version=${version}`)).status, 409);
    await api.delete('/queues/desk');
    assert.deepEqual(await site().sql("SELECT id FROM queue_agents WHERE queue = 'desk'"), []);
  });

  it('refuses what is wrong, and names it in a row written by SQL', async () => {
    assert.match((await refusal('x', { agents: ['2 01'] })).message, /"2 01" may have only/);
    assert.match((await refusal('x', { agents: ['1', '1'] })).message, /twice/);
    assert.match((await refusal('x', { agents: [], waitingFlow: 'no' })).message, /flow "no"/);
    await insert(site(), 'queues', { name: 'odd', waiting_flow: 'no', max_wait: -5 });
    assert.match((await read('odd')).problems.join(), /flow "no".*max_wait is "-5"/);
  });

  it('lets a viewer only read, and keeps tenants apart', async () => {
    await site().api.put('/queues/theirs?tenant=acme', { agents: ['1'] });
    assert.equal(await read('theirs'), undefined);
    assert.equal((await site().api.send('DELETE', '/queues/theirs')).status, 404);
    const { api } = await site().addAccount('viewer', { role: 'viewer', tenant: 'acme' });
    assert.equal((await api.get('/queues')).length, 1);
    const paused = await api.send('PATCH', '/queues/theirs/agents/1', { paused: true });
    assert.equal(paused.status, 403);
  });
});
