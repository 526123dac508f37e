import assert from 'node:assert/strict';
import { describeInBrowser, screenshot } from '../lab/browser.js';

describeInBrowser('the web app', (lab) => {
  it('opens on the flows', async () => {
    const page = await lab.open('/');
    await page.getByRole('link', { name: 'Flows' }).waitFor();
    await screenshot(page, 'shell');
    assert.equal(new URL(page.url()).pathname, '/flows');
  });
});
