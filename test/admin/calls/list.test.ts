import assert from 'node:assert/strict';
import { MOST_SEARCHED } from '../../../src/admin/calls/search.js';
import { describeApi } from '../lab.js';
import { addCalls } from './rows.js';

const MARCH = Date.parse('2020-03-01T00:00:00Z');
const HOUR_MS = 3_600_000;

describeApi('the list of calls', (site) => {
  const list = (query: string) => site().api.get(`/calls?${query}`);
  const callers = async (query: string) =>
    (await list(query)).items.map(({ caller }: { caller: string }) => caller);

  it('pages without a gap or a repeat, also through calls of one millisecond', async () => {
    const ids = await addCalls(site(), 25, (index) => ({
      tenant: 'paged',
      at: MARCH + Math.floor(index / 10),
    }));
    const seen = [];
    let cursor = '';
    do {
      const { items, next } = await list(`tenant=paged&limit=4&to=2021-01-01T00:00:00Z${cursor}`);
      seen.push(...items);
      cursor = next ? `&cursor=${encodeURIComponent(next)}` : '';
    } while (cursor);

    assert.deepEqual(seen.map(({ id }) => id).sort(), ids.sort());
    const times = seen.map(({ startedAt }) => startedAt);
    assert.deepEqual(times, [...times].sort().reverse());
  });

  it('finds by caller, extension, outcome, time and id', async () => {
    const ids = await addCalls(site(), 4, (index) => ({
      caller: ['5551000', '5551001', '100', 'Anonymous'][index],
      extension: index < 2 ? '2000' : '3000',
      outcome: index % 2 ? 'failed' : 'completed',
      at: MARCH + index * HOUR_MS,
    }));
    assert.deepEqual(await callers('search=100'), ['100', '5551001', '5551000']);
    assert.deepEqual(await callers('search=anon'), ['Anonymous']);
    assert.deepEqual(await callers('search=%25'), []);
    assert.deepEqual(await callers('caller=100'), ['100']);
    assert.deepEqual(await callers('extension=2000&status=failed'), ['5551001']);
    assert.deepEqual(await callers('status=completed'), ['100', '5551000']);
    const hourTwo = 'from=2020-03-01T10:00:00%2B09:00&to=2020-03-01T02:00:00Z';
    assert.deepEqual(await callers(hourTwo), ['5551001']);
    assert.deepEqual(await callers(`search=${ids[2].toUpperCase()}`), ['100']);
    assert.deepEqual(await callers(`search=${ids[2].slice(0, 8)}`), ['100']);
  });

  it('does not take the call of a killed controller for live', async () => {
    await addCalls(site(), 2, (index) => ({
      tenant: 'killed',
      caller: ['recent', 'old'][index],
      outcome: null,
      ended_at: null,
      at: Date.now() - [1, 5][index] * HOUR_MS,
    }));
    assert.deepEqual(await callers('tenant=killed&status=live'), ['recent']);
    assert.deepEqual(await callers('tenant=killed&status=lost'), ['old']);
  });

  it("keeps a tenant's calls from the others", async () => {
    const [id] = await addCalls(site(), 1, () => ({ tenant: 'acme', caller: '777', at: MARCH }));
    const viewer = await site().addAccount('acme-viewer', { role: 'viewer', tenant: 'acme' });
    assert.equal((await viewer.api.get(`/calls/${id}`)).caller, '777');
    assert.equal((await viewer.api.get('/calls?extension=1')).items.length, 1);
    assert.deepEqual(await callers('caller=777'), []);
    assert.deepEqual(await callers(`search=${id}`), []);
    assert.equal((await site().api.send('GET', `/calls/${id}`)).status, 404);
  });

  it('pauses a long search and a long count, and says so', async () => {
    await addCalls(site(), MOST_SEARCHED + 500, (index) => ({
      tenant: 'busy',
      caller: index === 0 ? 'needle' : 'hay',
      at: MARCH + index * 1000,
    }));
    const first = await list('tenant=busy&search=needle');
    assert.deepEqual([first.items, first.cutShort], [[], true]);
    const rest = `tenant=busy&search=needle&cursor=${encodeURIComponent(first.next)}`;
    assert.deepEqual(await callers(rest), ['needle']);
    assert.deepEqual(await callers('tenant=busy&caller=needle'), ['needle']);

    const { counted, since } = await site().api.get('/traffic?tenant=busy&flow=any');
    assert.deepEqual([counted, since], [5000, new Date(MARCH + 5500 * 1000).toISOString()]);
  });

  it('refuses a wrong time, status or cursor', async () => {
    for (const query of ['from=yesterday', 'status=asleep', 'cursor=7', 'limit=0']) {
      assert.equal((await site().api.send('GET', `/calls?${query}`)).status, 400, query);
    }
  });
});
