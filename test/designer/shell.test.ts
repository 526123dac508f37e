import assert from 'node:assert/strict';
import type { Page } from 'playwright-core';
import { PASSWORD } from '../admin/lab.js';
import { describeInBrowser, screenshot } from '../lab/browser.js';

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });

describeInBrowser('The web app', (lab) => {
  before(async () => {
    await lab.site.api.put('/properties/greeting', { value: 'for all' });
    await lab.site.api.put('/properties/greeting?tenant=acme', { value: 'for acme' });
  });

  it('follows a deep link after logging in, switches tenant, and logs out', async () => {
    const page = await lab.open('/properties', null);
    await page.getByLabel('User name').fill('admin');
    await page.getByLabel('Password').fill('wrong');
    await button(page, 'Log in').click();
    await page.getByText('The user name or password is wrong.').waitFor();
    await screenshot(page, 'login');
    await page.getByLabel('Password').fill(PASSWORD);
    await page.keyboard.press('Enter');
    await page.getByText('for all').waitFor();

    await button(page, 'Default tenant').click();
    await screenshot(page, 'tenants');
    await page.getByRole('menuitem', { name: 'acme' }).click();
    await page.getByText('for acme').waitFor();
    assert.equal(new URL(page.url()).pathname, '/t/acme/properties');

    await button(page, 'admin').click();
    await page.getByRole('menuitem', { name: 'Log out' }).click();
    await button(page, 'Log in').waitFor();
  });

  it('shows a confined viewer their tenant, and nothing that changes it', async () => {
    const viewer = await lab.site.addAccount('vera', { role: 'viewer', tenant: 'acme' });
    const page = await lab.open('/t/other/properties', viewer);
    await page.getByText('for acme').waitFor();
    assert.equal(await page.getByRole('main').getByRole('button').count(), 0);
    assert.equal(await page.getByRole('link', { name: 'Accounts' }).count(), 0);
  });

  it('asks for the password when the login has expired, and then finishes the save', async () => {
    const page = await lab.open('/properties');
    await page.getByText('for all').waitFor();
    await button(page, 'New property').click();
    await page.getByLabel('Name', { exact: true }).fill('patient');
    await page.getByLabel('Value').fill('still here');
    await lab.site.expireLogins();
    await button(page, 'Save').click();
    await page.getByLabel('Password').fill(PASSWORD);
    await screenshot(page, 'expired');
    await button(page, 'Log in').click();
    await page.getByRole('cell', { name: 'still here' }).waitFor();
    assert.equal(lab.site.service.store.definitions.property('-', 'patient'), 'still here');
  });

  it('makes the first account from the set-up link', async () => {
    await lab.site.sql('DELETE FROM accounts');
    const page = await lab.open('/', null);
    await page.getByText('No accounts yet').waitFor();
    await page.goto(String(await lab.site.service.web.setupLink()));
    await page.getByLabel('User name').fill('first');
    await page.getByLabel('Password').fill(PASSWORD);
    await screenshot(page, 'setup');
    await button(page, 'Create account').click();
    await page.waitForURL('/flows');
    assert.deepEqual(await lab.site.sql('SELECT name FROM accounts'), [{ name: 'first' }]);
  });
});
