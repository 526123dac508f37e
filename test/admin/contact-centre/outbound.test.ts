import assert from 'node:assert/strict';
import type { OutboundCall } from '../../../src/admin/contact-centre/schemas.js';
import { SimulatedDialler } from '../../calls/stage/simulated-dialler.js';
import { until } from '../../lab/until.js';
import { addFlow, insert } from '../calls/rows.js';
import { PATIENCE_MS, Switchboard } from '../calls/switchboard.js';
import { describeApi } from '../lab.js';

const LATER = { extension: '5000', notBefore: '2099-01-01T09:00:00+09:00' };

describeApi('the API of outbound calls', (site) => {
  let switchboard: Switchboard;
  before(async () => {
    switchboard = new Switchboard(site());
    site().service.diallers.push(new SimulatedDialler(switchboard));
    await addFlow(site(), 'reminder', { end: { type: 'Disconnect' } });
    for (const tenant of ['-', 'acme']) {
      await insert(site(), 'extensions', {
        tenant,
        number: '5000',
        type: 'flow',
        flow: 'reminder',
      });
    }
  });

  const place = (order: object) => site().api.post('/outbound-calls', order);
  async function numbers(query: string) {
    const { items } = await site().api.get(`/outbound-calls?${query}`);
    return items.map(({ number }: OutboundCall) => number);
  }

  it('places a call, says why it failed, and dials it again', async () => {
    const { api } = site();
    const { id, status } = await place({ number: '101', extension: '5000' });
    assert.equal(status, 'waiting');
    const read = (): Promise<OutboundCall> => api.get(`/outbound-calls/${id}`);

    (await switchboard.rings('101')).refuse(486);
    await until('a failure', async () => (await read()).status === 'failed', PATIENCE_MS);
    assert.equal((await read()).cause, 'busy');

    await api.post(`/outbound-calls/${id}/retry`);
    const phone = await switchboard.rings('101');
    assert.equal((await api.send('POST', `/outbound-calls/${id}/cancel`)).status, 409);
    phone.answer();
    await until('its call', async () => (await read()).callId !== null, PATIENCE_MS);
    assert.equal((await api.get(`/calls/${(await read()).callId}`)).extension, '5000');
    assert.equal((await api.send('POST', `/outbound-calls/${id}/retry`)).status, 409);
  });

  it('cancels a call that waits', async () => {
    const { id, notBefore } = await place({ number: '102', ...LATER });
    assert.equal(notBefore, '2099-01-01T00:00:00.000Z');
    await site().api.post(`/outbound-calls/${id}/cancel`);
    const { status, cause, detail } = await site().api.get(`/outbound-calls/${id}`);
    assert.deepEqual([status, cause, detail], ['failed', 'cancelled', 'by admin']);
  });

  it('refuses what the dialler would', async () => {
    const wrong: [object, RegExp][] = [
      [{ number: '09012345678' }, /transfer\.allow allows/],
      [{ number: '1,2' }, /only letters, digits/],
      [{ extension: '9' }, /no extension "9"/],
      [{ maxAttempts: 0 }, /max_attempts/],
      [{ notBefore: 'soon' }, /must be a time/],
      [{ not_before: '2099-01-01T00:00:00Z' }, /not_before/],
    ];
    for (const [changes, message] of wrong) {
      const order = { number: '103', ...LATER, ...changes };
      const { status, body } = await site().api.send('POST', '/outbound-calls', order);
      assert.equal(status, 400);
      assert.match(body.message, message);
    }
    await insert(site(), 'properties', { name: 'transfer.allow', value: '\\d{3}|090\\d{8}' });
    assert.equal((await place({ number: '09012345678', ...LATER })).status, 'waiting');
  });

  it('adds all of a batch or none, and pages through it', async () => {
    const { api } = site();
    const batch = (...all: string[]) => ({ calls: all.map((number) => ({ number, ...LATER })) });
    const refused = await api.send('POST', '/outbound-calls/batch', batch('771', 'x y'));
    assert.deepEqual([refused.status, refused.body.index], [400, 1]);
    assert.deepEqual(await numbers('search=77'), []);

    await api.post('/outbound-calls/batch', batch('771', '772', '773'));
    const { next } = await api.get('/outbound-calls?search=77&limit=2');
    assert.deepEqual(await numbers('search=77&limit=2'), ['773', '772']);
    assert.deepEqual(await numbers(`search=77&cursor=${next}`), ['771']);
    assert.deepEqual(await numbers('search=77&status=failed'), []);
  });

  it('lets a viewer only read, and keeps tenants apart', async () => {
    const { id } = await site().api.post('/outbound-calls?tenant=acme', {
      number: '888',
      ...LATER,
    });
    assert.deepEqual([await numbers('search=888'), await numbers('tenant=acme')], [[], ['888']]);
    assert.equal((await site().api.send('POST', `/outbound-calls/${id}/cancel`)).status, 404);
    const { api } = await site().addAccount('viewer', { role: 'viewer', tenant: 'acme' });
    assert.equal((await api.get(`/outbound-calls/${id}`)).number, '888');
    assert.equal(
      (await api.send('POST', '/outbound-calls', { number: '1', ...LATER })).status,
      403,
    );
  });
});
