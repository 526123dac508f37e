import assert from 'node:assert/strict';
import type { Page } from 'playwright-core';
import { addFlow, insert } from '../../admin/calls/rows.js';
import { Switchboard } from '../../admin/calls/switchboard.js';
import { SimulatedDialler } from '../../calls/stage/simulated-dialler.js';
import { describeInBrowser, screenshot } from '../../lab/browser.js';

const rowOf = (page: Page, text: string) => page.getByRole('row').filter({ hasText: text });
const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();

describeInBrowser('the contact centre’s pages', (lab) => {
  let switchboard: Switchboard;
  before(async () => {
    const { site } = lab;
    switchboard = new Switchboard(site);
    site.service.diallers.push(new SimulatedDialler(switchboard));
    await addFlow(site, 'wait', { wait: { type: 'Enqueue', properties: { queue: 'sales' } } });
    await addFlow(site, 'reminder', { end: { type: 'Disconnect' } });
    await insert(
      site,
      'extensions',
      { number: '4000', type: 'flow', flow: 'wait' },
      { number: '5000', type: 'flow', flow: 'reminder' },
    );
    await insert(site, 'notes', { name: 'jobs', source: 'function count() { return "12 sent"; }' });
  });

  it('makes a queue, shows it at work, and refuses a stale save', async () => {
    const page = await lab.open('/queues');
    await page.getByText('No queues yet').waitFor();
    await screenshot(page, 'queues-empty');
    await press(page, 'New queue');
    await page.getByLabel('Name').fill('sales');
    await page.getByRole('dialog').getByLabel('Agents').fill('201\n202');
    await page.getByLabel('Wrap-up').fill('1.5');
    await screenshot(page, 'queue-dialog');
    await press(page, 'Save');
    await page.getByText('wrap-up 1.5 s').waitFor();
    await press(page, 'Pause 202');
    await page.getByRole('button', { name: 'Resume 202' }).waitFor();

    await insert(lab.site, 'queues', { name: 'support', waiting_flow: 'news', max_wait: 300_000 });
    const calls = [switchboard.call('4000', '5550101')];
    (await switchboard.rings('201')).answer();
    calls.push(switchboard.call('4000', '5550102'), switchboard.call('4000', '5550103'));
    const sales = page.getByRole('region', { name: 'sales' });
    await sales.getByText('Talking').waitFor();
    await sales.getByText('Waiting (2)').waitFor();
    await screenshot(page, 'queues');
    await Promise.all(calls.map((call) => call.hangUp()));

    await sales.getByRole('button', { name: 'Edit' }).click();
    await page.getByLabel('Wrap-up').fill('4');
    await lab.site.sql("UPDATE queues SET max_wait = 9000 WHERE name = 'sales'");
    await page.reload();
    assert.equal(await page.getByLabel('Wrap-up').inputValue(), '4');
    await press(page, 'Save');
    await page.getByText('has been changed since you opened it').waitFor();
    await press(page, 'Cancel');
    await page.reload();
    await sales.waitFor();
    assert.equal(await page.getByRole('dialog').count(), 0);
  });

  it('places pasted calls, and retries and cancels them', async () => {
    const page = await lab.open('/outbound');
    await page.getByText('No outbound calls yet').waitFor();
    await screenshot(page, 'outbound-empty');
    await press(page, 'New calls');
    const numbers = page.getByRole('dialog').getByLabel('Numbers');
    await numbers.fill('70101\tinvoice-7\n\n09012345678');
    await page.getByLabel('Extension').fill('5000');
    await press(page, 'Place 2 calls');
    await page.getByText(/on line 3 cannot be placed.*transfer\.allow/).waitFor();
    await screenshot(page, 'outbound-dialog');
    await numbers.fill('70101\tinvoice-7\n\n70102');
    await press(page, 'Place 2 calls');

    const later = { extension: '5000', notBefore: '2099-01-01T09:00:00Z', maxAttempts: 3 };
    await lab.site.api.post('/outbound-calls', { number: '70103', ...later });
    (await switchboard.rings('70101')).answer();
    (await switchboard.rings('70102')).refuse(486);
    await rowOf(page, '70102').getByText('Busy').first().waitFor();
    await rowOf(page, 'invoice-7').getByRole('link', { name: 'Timeline' }).waitFor();
    await screenshot(page, 'outbound');

    await press(page, 'Cancel');
    await rowOf(page, '70103').getByText('Cancelled').waitFor();
    await rowOf(page, '70102').getByRole('button', { name: 'Retry' }).click();
    (await switchboard.rings('70102')).answer();
  });

  it('checks a cron line as it is typed, and shows the last run', async () => {
    const page = await lab.open('/schedules');
    await page.getByText('No schedules yet').waitFor();
    await screenshot(page, 'schedules-empty');
    await press(page, 'New schedule');
    await page.getByLabel('Cron line').fill('61 * * * *');
    await page.getByText('The cron line "61 * * * *" is wrong').waitFor();
    await page.getByLabel('Cron line').fill('*/2 * * * * *');
    await page.getByText('Next runs').waitFor();
    await page.getByLabel('Note').fill('jobs');
    await page.getByLabel('Function').fill('count');
    await page.getByLabel('Description').fill('Reminders');
    await screenshot(page, 'schedule-dialog');
    await press(page, 'Save');

    await insert(lab.site, 'schedules', { cron: '0 9 * * mon-fri', note: 'x', function_name: 'y' });
    await rowOf(page, 'Reminders').getByText('12 sent').waitFor();
    await rowOf(page, 'x.y').getByText('Cannot run').waitFor();
    await screenshot(page, 'schedules');
    await rowOf(page, 'Reminders').getByRole('button', { name: 'Delete' }).click();
    await page.getByRole('dialog').getByRole('button', { name: 'Delete' }).click();
    await rowOf(page, 'Reminders').waitFor({ state: 'detached' });
  });

  it('gives a viewer nothing to change', async () => {
    const { site } = lab;
    await site.api.put('/queues/desk', { agents: ['60601'] });
    await site.api.post('/schedules', { cron: '6 0 6 1 *', note: 'jobs', functionName: 'count' });
    const later = { number: '60602', extension: '5000', notBefore: '2099-01-01T09:00:00Z' };
    await site.api.post('/outbound-calls', later);

    const page = await lab.open('/queues', await site.addAccount('viewer', { role: 'viewer' }));
    const texts = { Queues: '60601', Outbound: '60602', Schedules: '6 0 6 1 *' };
    for (const [name, text] of Object.entries(texts)) {
      await page.getByRole('link', { name }).click();
      await page.getByText(text).waitFor();
      assert.equal(await page.getByRole('main').getByRole('button').count(), 0, name);
    }
  });
});
