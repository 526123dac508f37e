import assert from 'node:assert/strict';
import type { CallDetail, Traffic } from '../../../src/admin/calls/schemas.js';
import { describeApi } from '../lab.js';
import { addCalls, insert } from './rows.js';
import { addShop, callShop } from './shop.js';

describeApi("calls' paths and traffic", (site) => {
  before(async () => {
    await addShop(site());
    await callShop(site());
  });

  async function callOf(caller: string): Promise<CallDetail> {
    const { items } = await site().api.get(`/calls?caller=${caller}`);
    return site().api.get(`/calls/${items[0].id}`);
  }
  const namesOf = ({ paths }: CallDetail) =>
    paths.map(({ flow, visited, hungUpAt }) => [flow, visited.map(({ name }) => name), hungUpAt]);

  it('gives the events in order, and the path', async () => {
    const call = await callOf('5550101');
    assert.equal(call.status, 'completed');
    assert.deepEqual(
      call.events.map(({ type }) => type),
      ['answer', 'play', 'module', 'keys', 'module', 'module', 'end'],
    );
    assert.deepEqual(namesOf(call), [['shop', ['welcome', 'menu', 'goodbye'], undefined]]);
    assert.equal(call.paths[0].definition?.start, 'welcome');
  });

  it('ends the path where the caller hung up, though the flow ran on', async () => {
    const call = await callOf('5550104');
    assert.ok(call.events.some(({ data }) => data.name === 'count'));
    assert.deepEqual(namesOf(call), [['shop', ['welcome', 'menu'], 'menu']]);
  });

  it('follows a caller into a sub-flow', async () => {
    assert.deepEqual(namesOf(await callOf('5550105')), [
      ['shop', ['welcome', 'menu', 'to support'], 'to support'],
      ['support', ['account'], 'account'],
    ]);
  });

  it('counts each caller once on a connection, and where they hung up', async () => {
    const traffic: Traffic = await site().api.get('/traffic?flow=SHOP');
    const counts = traffic.counts.map(({ from, to, result, count }) => {
      return `${from} > ${to}${to === 'goodbye' ? ` by ${result}` : ''}: ${count}`;
    });
    assert.deepEqual(counts.sort(), [
      'count > menu: 1',
      'menu > count: 1',
      'menu > goodbye by 1: 2',
      'menu > goodbye by 9: 1',
      'menu > to support: 1',
      'welcome > menu: 5',
    ]);
    assert.deepEqual(traffic.hangUps, { menu: 1, 'to support': 1 });
    assert.deepEqual([traffic.calls, traffic.since], [5, null]);
  });

  it('counts a sub-flow, and only within the period and the tenant', async () => {
    const calls = async (query: string) => (await site().api.get(`/traffic?${query}`)).calls;
    assert.equal(await calls('flow=support'), 1);
    assert.equal(await calls('flow=shop&to=2020-01-01T00:00:00Z'), 0);
    assert.equal(await calls('flow=shop&tenant=acme'), 0);
  });

  it('reads long traces whole, also of a flow that is gone and with rows that are no JSON', async () => {
    const at = '2021-01-01 00:00:00.000';
    const ids = await addCalls(site(), 3, () => ({ at: Date.parse(`${at}Z`) }));
    for (const id of ids) {
      const events = Array.from({ length: 700 }, (_, index) => ({
        call_id: id,
        seq: index + 1,
        occurred_at: at,
        type: index === 0 ? 'strange' : 'module',
        data: index === 0 ? '{no' : JSON.stringify({ flow: 'gone', name: `m${index}`, next: 'x' }),
      }));
      await insert(site(), 'call_events', ...events);
    }
    const call: CallDetail = await site().api.get(`/calls/${ids[1]}`);
    assert.deepEqual([call.events.length, call.events[0].data], [700, { text: '{no' }]);
    assert.equal(call.paths[0].definition, undefined);

    const { counts }: Traffic = await site().api.get('/traffic?flow=gone');
    assert.deepEqual(
      counts.map(({ count }) => count),
      Array(699).fill(3),
    );
  });
});
