import assert from 'node:assert/strict';
import type { Page } from 'playwright-core';
import { addCalls, insert } from '../../admin/calls/rows.js';
import { addShop, callShop } from '../../admin/calls/shop.js';
import { Switchboard } from '../../admin/calls/switchboard.js';
import { describeInBrowser, screenshot } from '../../lab/browser.js';

const MARKUP = '<img src=x onerror=alert(1)>';
const DAY_MS = 86_400_000;

const rowOf = (page: Page, text: string) => page.getByRole('row').filter({ hasText: text });
const moduleOf = (page: Page, name: string) => page.locator(`.react-flow__node[data-id="${name}"]`);

describeInBrowser('the pages of calls', (lab) => {
  before(async () => {
    await addShop(lab.site);
    await callShop(lab.site);
    await addCalls(lab.site, 60, (index) => ({
      caller: `+81355501${index + 100}`,
      extension: '3000',
      outcome: ['transferred', 'failed', 'rejected', 'completed'][index % 4],
      at: Date.now() - (index + 1) * DAY_MS,
    }));
  });

  it('says that a new tenant has no calls', async () => {
    const page = await lab.open('/calls', await lab.site.addAccount('new', { tenant: 'new' }));
    await page.getByText('No calls yet').waitFor();
    await screenshot(page, 'calls-empty');
    await page.getByRole('link', { name: 'Traffic' }).click();
    await page.getByText('No call ran this flow.').waitFor();
    await moduleOf(page, 'menu').waitFor();
    await screenshot(page, 'traffic-empty');
  });

  it('pages, searches, and follows a caller into a sub-flow', async () => {
    const page = await lab.open('/calls');
    await rowOf(page, '5550105').waitFor();
    await screenshot(page, 'calls');
    await page.getByRole('button', { name: 'Next page' }).click();
    await rowOf(page, '+81355501159').waitFor();

    await page.getByLabel('Outcome').selectOption('Caller hung up');
    await page.getByLabel('Caller or call id').fill('0105');
    await page.waitForURL(/search=0105/);
    await rowOf(page, '5550105').getByRole('link').click();
    await page.getByLabel('Timeline').getByText('Pressed 2').waitFor();
    await moduleOf(page, 'to support').waitFor();
    await screenshot(page, 'call');
    await page.getByRole('button', { name: 'support', exact: true }).click();
    await moduleOf(page, 'account').getByTitle('1 hung up here').waitFor();

    await page.goBack();
    assert.equal(await page.getByLabel('Caller or call id').inputValue(), '0105');
  });

  it('draws the traffic of the chosen period', async () => {
    const page = await lab.open('/calls/traffic?flow=shop');
    await page.getByText('5 calls ran this flow, and 2 callers hung up in it.').waitFor();
    await moduleOf(page, 'menu').getByTitle('1 hung up here').waitFor();
    await page.getByTitle('5 from welcome to menu').waitFor();
    await screenshot(page, 'traffic');
    await page.getByLabel('Period').selectOption('Chosen days');
    await page.getByLabel('Last day').fill('2020-01-01');
    await page.getByText('No call ran this flow.').waitFor();
  });

  it('follows a live call to its end', async () => {
    const call = new Switchboard(lab.site).call('2000', '5550199');
    const page = await lab.open('/calls?status=live');
    await rowOf(page, '5550199').getByText('Live').click();
    await page.getByLabel('Timeline').getByText('welcome').waitFor();
    await call.phone.press('1');
    await page.getByLabel('Timeline').getByText('Completed').waitFor();
  });

  it('shows every kind of event, an unknown one too, and markup as text', async () => {
    const at = '2021-01-01 00:00:01.000';
    const [id] = await addCalls(lab.site, 1, () => ({ caller: MARKUP, at: Date.parse(`${at}Z`) }));
    const lines: [type: string, data: object, text: string][] = [
      ['progress', { status: 183, sdp: true }, 'Response 183 with SDP'],
      ['record', { file: '/a/b.wav', durationMs: 2500 }, 'Recorded 2.5 s b.wav'],
      ['transfer', { number: '101', connected: false }, 'Not connected to 101'],
      ['cancel-transfer', {}, 'Back to the caller'],
      ['enqueue', { queue: 'sales' }, 'Joined sales'],
      ['offer', { agent: '201', result: 'missed' }, 'Agent 201 did not answer'],
      ['dequeue', { queue: 'sales', result: 'left', waitedMs: 65_000 }, 'Left sales after 1:05'],
      ['log', { level: 'warn', message: MARKUP }, MARKUP],
      ['error', { message: 'it broke', truncated: true }, 'it broke (shortened)'],
      ['reject', { status: 486 }, 'Rejected with 486'],
      ['constructor', { depth: [1] }, 'constructor depth: [1]'],
    ];
    const rows = lines.map(([type, data], index) => {
      return { call_id: id, seq: index + 1, occurred_at: at, type, data: JSON.stringify(data) };
    });
    await insert(lab.site, 'call_events', ...rows);

    const page = await lab.open(`/calls/${id}`);
    await page.getByRole('link', { name: MARKUP }).waitFor();
    assert.deepEqual(
      await page.getByLabel('Timeline').locator('li > span').allInnerTexts(),
      lines.map(([, , text]) => text),
    );
    await screenshot(page, 'call-script');
  });
});
