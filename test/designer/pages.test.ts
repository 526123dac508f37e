import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { ApiClient, PASSWORD } from '../admin/lab.js';
import { describeInBrowser, screenshot } from '../lab/browser.js';
import { toneWav } from '../lab/tones.js';

const MARKUP = '<img src=x onerror=alert(1)>';

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const field = (page: Page, label: string) => page.getByLabel(label, { exact: true });
const sound = (name: string, buffer = toneWav(500, 300)) => ({
  name,
  buffer,
  mimeType: 'audio/wav',
});

async function reloadKeepingNo(page: Page, secret: string) {
  await page.reload();
  const stored = await page.evaluate<string>('JSON.stringify(localStorage)');
  assert.ok(stored.includes('dialog/') && !stored.includes(secret), stored);
}

describeInBrowser('The pages around the designer', (lab) => {
  const live = () => lab.site.service.store.definitions;

  /** Each page begins in a tenant that has nothing. */
  async function openEmpty(name: string, text: string) {
    const page = await lab.open(`/t/acme/${name}`);
    await page.getByText(text).waitFor();
    await screenshot(page, `${name}-empty`);
    return page;
  }

  it('writes a note, with completion and errors in place, and loses no edit', async () => {
    const page = await openEmpty('notes', 'No notes yet');
    await button(page, 'New note').click();
    await field(page, 'Name').fill('opening hours');
    await button(page, 'Create').click();
    await field(page, 'Source').click();
    await page.keyboard.press('Control+End');
    await page.keyboard.type('ivr.getOth');
    await page.getByRole('option', { name: /getOtherNumber/ }).waitFor();
    await screenshot(page, 'notes-completion');

    await field(page, 'Source').fill('function main(ivr) {\n  ivr.play(;\n}');
    await page.locator('.cm-lintRange-error').waitFor();
    await page.reload();
    await page.getByRole('button', { name: /Line 2/ }).waitFor();
    await screenshot(page, 'notes-error');

    const source = 'function main(ivr) { ivr.play("{one}"); }';
    await field(page, 'Source').fill(source);
    await lab.site.sql("UPDATE notes SET source = '// by SQL'");
    // As with Caps Lock on.
    await page.keyboard.press('Control+S');
    await button(page, 'Overwrite').click();
    await page.getByText('Unsaved').waitFor({ state: 'detached' });
    assert.equal(live().note('acme', 'opening hours')?.source, source);
  });

  it('adds an extension with a sound, and finds it among many', async () => {
    await lab.site.api.put('/notes/shop?tenant=acme', { source: 'function menu(ivr) {}' });
    const page = await openEmpty('extensions', 'No extensions yet');
    await button(page, 'New extension').click();
    await field(page, 'Number').fill('2021');
    await field(page, 'Description').fill(MARKUP);
    await screenshot(page, 'extension-new');
    await field(page, 'Type').selectOption('Script');
    await field(page, 'Note').selectOption('shop');
    await field(page, 'Function').fill('menu');
    await field(page, 'Auto answer').uncheck();
    await page.reload();
    await button(page, 'Save').click();
    await page.locator('[type=file]').setInputFiles(sound('welcome.wav'));
    await page.getByRole('dialog').getByRole('button', { name: 'Upload' }).click();
    await page.getByRole('cell', { name: '{welcome}' }).waitFor();
    await screenshot(page, 'extension');
    assert.ok(existsSync(lab.site.path('sounds/tenants/acme/extensions/2021/welcome.wav')));
    assert.equal(live().extension('acme', '2021')?.autoAnswer, false);

    await lab.site.sql(
      `INSERT INTO extensions (tenant, number, type, note, function_name, flow, description)
       WITH RECURSIVE n(i) AS (SELECT 3000 UNION ALL SELECT i + 1 FROM n WHERE i < 3119)
       SELECT 'acme', i, iif(i % 7, 'script', 'flow'), 'shop', 'menu', 'gone', 'Branch ' || i FROM n`,
    );
    await page.getByRole('main').getByRole('link', { name: 'Extensions' }).click();
    await page.getByText('1–50 of 121').waitFor();
    await page.getByRole('cell', { name: MARKUP }).waitFor();
    await screenshot(page, 'extensions');
    await page.getByRole('link', { name: '3048' }).scrollIntoViewIfNeeded();
    await button(page, 'Next page').click();
    await page.getByRole('link', { name: '3049' }).waitFor();
    assert.equal(await page.getByRole('main').evaluate(({ scrollTop }) => scrollTop), 0);
    await field(page, 'Search extensions').fill('branch 3119');
    await page.getByRole('cell', { name: 'Branch 3119' }).click();
    await button(page, 'Delete extension').click();
    await button(page, 'Delete').click();
    await page.getByText('1–50 of 120').waitFor();
  });

  it('uploads, refuses, plays, describes and deletes prompts', async () => {
    const page = await openEmpty('prompts', 'No prompts yet');
    lab.site.dropPrompt('tenants/acme/ja/案内.wav', 600, 20_000);
    lab.site.dropFile('sounds/tenants/acme/common/cut.mp3', 'no sound');
    await page
      .locator('[type=file]')
      .setInputFiles([sound('bad.wav', Buffer.from(MARKUP)), sound('hello.wav')]);
    await page.getByRole('dialog').getByRole('button', { name: 'Upload' }).click();
    await page.getByText('bad.wav cannot be used').waitFor();
    await screenshot(page, 'prompts-refused');
    await button(page, 'Cancel').click();

    await button(page, 'Describe hello').click();
    await field(page, 'Description').fill('Thank you for calling Acme.');
    await button(page, 'Save').click();
    await page.getByRole('cell', { name: 'Thank you for calling Acme.' }).waitFor();
    // The button comes back only when the sound has played to its end, or has failed with an alert.
    await Promise.all([page.waitForResponse(/audio/), button(page, 'Play hello').click()]);
    await button(page, 'Play hello').waitFor();
    assert.equal(await page.getByRole('alert').count(), 0);
    await button(page, 'Play 案内').click();
    await screenshot(page, 'prompts');

    await button(page, 'Delete hello').click();
    await button(page, 'Delete').click();
    await button(page, 'Play hello').waitFor({ state: 'detached' });
    assert.ok(!existsSync(lab.site.path('sounds/tenants/acme/en/hello.wav')));
  });

  it('edits properties without showing a password', async () => {
    const page = await openEmpty('properties', 'No properties yet');
    await lab.site.api.put('/properties/db1.url?tenant=acme', {
      value: 'jdbc:mysql://crm:hunter2@db/crm',
    });
    await button(page, 'New property').click();
    await field(page, 'Name').fill('db1.password');
    await field(page, 'Value').fill('hunter2');
    await reloadKeepingNo(page, 'hunter2');
    await field(page, 'Value').fill('hunter2');
    await button(page, 'Save').click();
    await page.getByRole('dialog').waitFor({ state: 'detached' });
    await screenshot(page, 'properties');
    await button(page, 'Edit db1.password').click();
    assert.doesNotMatch(await page.content(), /hunter2/);
    await button(page, 'Save').click();

    await page.getByRole('dialog').waitFor({ state: 'detached' });
    await button(page, 'Edit db1.url').click();
    await field(page, 'Value').fill('mine');
    await lab.site.sql("UPDATE properties SET value = 'theirs' WHERE name = 'db1.url'");
    await button(page, 'Save').click();
    const question = page.getByRole('dialog', { name: 'Overwrite the other change?' });
    await question.getByRole('button', { name: 'Cancel' }).click();
    await page.getByText('Not saved: somebody else has changed this property.').waitFor();
    assert.equal(await field(page, 'Value').inputValue(), 'mine');
    assert.equal(live().property('acme', 'db1.url'), 'theirs');
    await button(page, 'Cancel').click();

    await page.getByRole('link', { name: 'User properties' }).click();
    await page.getByText('No user properties yet').waitFor();
    await button(page, 'New property').click();
    await field(page, 'Extension or mailbox').fill('101');
    await field(page, 'Name').fill('email');
    await field(page, 'Value').fill('smtp://ann:hunter2');
    await reloadKeepingNo(page, 'hunter2');
    await field(page, 'Value').fill('ann@example.com');
    await page.reload();
    await button(page, 'Save').click();
    await page.getByRole('cell', { name: 'ann@example.com' }).waitFor();
    assert.equal(live().property('acme', 'db1.password'), 'hunter2');
    assert.equal(live().userProperty('acme', '101', 'email'), 'ann@example.com');
  });

  it('plays, marks and deletes voicemail', async () => {
    const page = await openEmpty('voicemail', 'No messages');
    for (const [id, caller] of [MARKUP, '+15550100', ''].entries()) {
      const file = `data/voicemail/acme/101/${id}.wav`;
      lab.site.dropFile(file, toneWav(500, 2000));
      const properties = JSON.stringify({ order: MARKUP });
      const message = {
        id: `m${id}`,
        tenant: 'acme',
        user: '101',
        caller,
        file: lab.site.path(file),
      };
      lab.site.insert('voicemails', {
        ...message,
        properties,
        duration_ms: 2000,
        created_at: '2026-03-04 05:06:07.089',
      });
    }
    await page.reload();
    await button(page, 'Mark as heard').first().click();
    await button(page, 'Mark as new').waitFor();
    await screenshot(page, 'voicemail');
    await page.getByRole('cell', { name: '+15550100' }).click();
    await page.getByRole('dialog').getByText(MARKUP).waitFor();
    assert.equal(
      await page
        .locator('audio')
        .evaluate((audio: HTMLAudioElement) => audio.play().then(() => audio.duration)),
      2,
    );
    await screenshot(page, 'voicemail-message');
    await page.keyboard.press('Escape');
    await button(page, 'Delete message').first().click();
    await button(page, 'Delete').click();
    await page.getByRole('cell', { name: MARKUP }).waitFor({ state: 'detached' });
    assert.equal(lab.site.select('SELECT id FROM voicemails').length, 2);
  });

  it('adds an account, and a token that works until it is revoked', async () => {
    await lab.site.sql("DELETE FROM credentials WHERE kind = 'token'");
    const page = await openEmpty('accounts', 'No tokens yet');
    await button(page, 'New account').click();
    await field(page, 'User name').fill('monitor');
    await field(page, 'Password').fill(PASSWORD);
    await field(page, 'Confined to tenant').fill('acme');
    await reloadKeepingNo(page, PASSWORD);
    await field(page, 'Password').fill(PASSWORD);
    await screenshot(page, 'accounts-new');
    await button(page, 'Save').click();
    await button(page, 'New token').click();
    await field(page, 'Name').fill('Wallboard');
    await field(page, 'Acts as').selectOption('monitor');
    await button(page, 'Create').click();
    const token = await field(page, 'Token').inputValue();
    await button(page, 'Done').click();
    await screenshot(page, 'accounts');

    const client = new ApiClient(lab.site.url, { authorization: `Bearer ${token}` });
    assert.deepEqual(await client.get('/tenants'), ['acme']);
    await button(page, 'Revoke Wallboard').click();
    await button(page, 'Revoke').click();
    await page.getByText('No tokens yet').waitFor();
    assert.equal((await client.send('GET', '/tenants')).status, 401);
  });
});
