import assert from 'node:assert/strict';
import type { Page } from 'playwright-core';
import { flowOf, runPaths } from '../../call-tests/lab.js';
import { PROMPTS } from '../../calls/stage/site.js';
import { describeInBrowser, screenshot } from '../../lab/browser.js';

const [RINGBACK] = PROMPTS.ringback;
const [HOLD] = PROMPTS.hold;
const MENU = 900;
const WHISPER = 1300;

/** Listens to whatever is connected to the loudspeaker. */
const EAVESDROP = `
  const connect = AudioNode.prototype.connect;
  let ear;
  AudioNode.prototype.connect = function (to) {
    if (to instanceof AudioDestinationNode) {
      if (ear?.context !== to.context) ear = new AnalyserNode(to.context, { smoothingTimeConstant: 0 });
      connect.call(this, ear);
    }
    return connect.call(this, to);
  };
  window.isSounding = (hz) => {
    if (ear?.context.state !== 'running') return false;
    const levels = new Float32Array(ear.frequencyBinCount);
    ear.getFloatFrequencyData(levels);
    return levels[Math.round((hz * ear.fftSize) / ear.context.sampleRate)] > -55;
  };`;

const hears = (page: Page, hz: number, wanted = true) =>
  page.waitForFunction(([hz, wanted]) => window['isSounding'](hz) === wanted, [hz, wanted], {
    polling: 50,
  });

const ask = (prompt: string) => ({ prompt, max_dtmf_length: '3', timeout: '300000' });
const FLOW = flowOf({
  menu: { type: 'DTMF Input', properties: ask('{menu}'), next: 'ring' },
  ring: {
    type: 'Call Transfer',
    properties: { number: '[menu]', timeout: '300000' },
    jumps: [
      { when: 'true', to: 'accept' },
      { when: 'false', to: 'menu' },
    ],
  },
  accept: { type: 'DTMF Input', properties: ask('{whisper}'), next: 'join' },
  join: { type: 'Disconnect' },
});

describeInBrowser('the phone in the browser', (lab) => {
  before(async () => {
    // Long enough not to end by themselves on a slow machine.
    lab.site.dropPrompt('menu.wav', MENU, 120_000);
    lab.site.dropPrompt('whisper.wav', WHISPER, 120_000);
    await lab.site.api.put('/properties/transfer.allow', { value: '[0-9A]{3}' });
    await lab.site.api.post('/flows', { name: 'reception', definition: FLOW });
  });

  async function openPhone() {
    const page = await lab.open('/flows/reception');
    await page.getByRole('button', { name: 'Call', exact: true }).click();
    await page.evaluate(`{${EAVESDROP}}`);
    const phone = page.getByRole('region', { name: 'Phone' });
    const click = (name: string) => phone.getByRole('button', { name, exact: true }).click();
    const line = (text: string) => phone.getByRole('listitem').getByText(text).last().waitFor();
    return { page, phone, click, line };
  }

  it('calls a draft, shows its way, and saves a test that passes', async () => {
    const { page, phone, click, line } = await openPhone();
    const node = (name: string) => page.locator(`[data-id="${name}"] .flow-node`);
    const isAt = (name: string) => node(name).and(page.locator('[data-current=true]')).waitFor();
    await screenshot(page, 'phone-idle');

    await click('Call this draft');
    await hears(page, MENU);
    await isAt('menu');
    await click('1');
    await hears(page, MENU, false);
    await page.keyboard.type('01');
    await hears(page, RINGBACK);
    await isAt('ring');
    await node('menu').getByTitle('Result: 101').waitFor();
    await screenshot(page, 'phone-ringing');

    await click('Busy');
    await hears(page, MENU);
    await hears(page, RINGBACK, false);
    await page.keyboard.type('102');
    await click('Answer');
    await hears(page, WHISPER);
    await hears(page, HOLD);
    await line('To the target: {whisper}');
    await screenshot(page, 'phone-target');
    await page.keyboard.type('1#');
    await line('Transferred');
    await hears(page, HOLD, false);
    assert.equal(await page.locator('.flow-node[data-current=true]').count(), 0);

    const [download] = await Promise.all([
      page.waitForEvent('download'),
      click('Save as a call test'),
    ]);
    const file = lab.site.path(download.suggestedFilename());
    await download.saveAs(file);
    await phone.getByText('ivrd test reception.yaml').waitFor();
    await screenshot(page, 'phone-saved');
    const { output } = await runPaths(lab.site, file);
    assert.match(output, /4 of 4 modules reached\n1 passed, 0 failed/);
  });

  it('skips waits, hangs up, and ends a call when it is closed', async () => {
    const { page, phone, click, line } = await openPhone();
    await phone.getByLabel('Extension').fill('404');
    await click('Call 404');
    await line('there is no extension "404"');
    await screenshot(page, 'phone-failed');

    await phone.getByLabel('Extension').fill('');
    await click('Call this draft');
    await hears(page, MENU);
    await click('Skip wait');
    await phone.getByText('Waiting for keys').waitFor();
    await hears(page, MENU, false);
    await page.locator('.react-flow__pane').click({ position: { x: 20, y: 20 } });
    // Outside a call, A would go to the palette's search box and take the digits with it.
    await page.keyboard.type('a01');
    await click('Ring out');
    await line('Not connected to A01');
    await click('Hang up');
    await line('The caller hung up');

    await click('Call this draft');
    await hears(page, MENU);
    const discarding = page.waitForResponse((response) => response.request().method() === 'DELETE');
    await click('Close the phone');
    assert.equal((await discarding).status(), 204);
    await hears(page, MENU, false);
    assert.equal(await page.locator('.flow-node[data-current=true]').count(), 0);
  });
});
