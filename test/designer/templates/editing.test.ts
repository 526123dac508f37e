import assert from 'node:assert/strict';
import iconv from 'iconv-lite';
import { PASSWORD } from '../../admin/lab.js';
import {
  emptyTables,
  flowOf,
  insert,
  PNG,
  SCRIPT,
  SCRIPTED_SVG,
  stored,
} from '../../admin/templates/fixtures.js';
import { describeInBrowser, screenshot } from '../../lab/browser.js';
import { eventually } from '../../lab/until.js';
import { Tools } from './tools.js';

const ORDER = { ...SCRIPT, owner: 'ops', brekeke: { x: 1 }, properties: [{ name: 'a', width: 3 }] };

describeInBrowser('The template tools', (lab) => {
  const template = (name = 'Shop$Order', tenant = '-') =>
    stored(lab.site, 'module_templates', name, tenant);
  beforeEach(async () => {
    await emptyTables(lab.site);
    await insert(lab.site, 'module_templates', 'Shop$Order', ORDER);
  });

  it('block errors, and lose no edit to a reload, an edit by SQL or an expired login', async () => {
    const account = await lab.site.addAccount('editor');
    const tools = new Tools(await lab.open('/', account));
    await tools.edit('Shop', 'Order');
    await tools.script.fill('var a;\nvar = 1;');
    await tools.says('A template is live once saved, so 1 error must be mended first.');
    await tools.dialog.locator('.cm-lint-marker-error').waitFor();
    await tools.press('Save');
    await tools.says(/^Not saved.*line 2/);
    await screenshot(tools.page, 'template-errors');

    await tools.script.fill('var mine;');
    await tools.page.reload();
    await eventually(() => tools.script.innerText(), 'var mine;');
    await tools.finish('Save Later');
    await screenshot(tools.page, 'template-unsaved');

    await lab.site.sql('UPDATE module_templates SET definition = ?', ['{"script":"theirs()"}']);
    await tools.menu('Save All');
    await tools.says(/has been changed since you opened it/);
    await screenshot(tools.page, 'template-stale');
    assert.deepEqual(await template(), { script: 'theirs()' });

    // Nothing else may meet the expiry first, or the log-in dialog would cover the button.
    await tools.page.route(
      '**/api/templates/Shop*',
      async (route) => {
        await lab.site.sql(
          `DELETE FROM credentials WHERE account_id = (SELECT id FROM accounts WHERE name = 'editor')`,
        );
        await route.continue();
      },
      { times: 1 },
    );
    await tools.press('Overwrite');
    await tools.page.getByLabel('Password', { exact: true }).fill(PASSWORD);
    await tools.page.keyboard.press('Enter');
    await tools.closed();
    assert.deepEqual(await template(), { ...ORDER, script: 'var mine;' });
  });

  it('rename a folder under an open flow and an unsaved edit, and delete it', async () => {
    await insert(lab.site, 'flows', 'main', flowOf('Shop$Order'));
    await insert(lab.site, 'flows', 'inner', flowOf('Answer'));
    const tools = new Tools(await lab.open('/flows/main'));
    await tools.edit('Shop', 'Order');
    await tools.field('Execute type').selectOption('Flow');
    await tools.field('Flow name').fill('inner');
    await screenshot(tools.page, 'template-flow');
    await tools.finish('Save Later');

    await tools.context('Shop', 'Rename Folder');
    await tools.field('Folder name').fill('Store');
    await tools.finish();
    await tools.menu('Save Module Template');
    await eventually(() => template('Store$Order'), { ...ORDER, flow: 'inner' });
    assert.deepEqual(await stored(lab.site, 'flows', 'main'), flowOf('Store$Order'));
    await tools.module('m0').getByText('Order', { exact: true }).waitFor();

    await tools.context('Store', 'Delete Folder');
    await tools.says('Calls will fail in the flows that use it: main.');
    await tools.finish('Delete');
    await tools.item('Store').waitFor({ state: 'detached' });
    assert.equal(await template('Store$Order'), undefined);
  });

  it('let a tenant look at a shared template and copy it, and never run an icon', async () => {
    await lab.site.api.post('/icons/shared.svg', SCRIPTED_SVG);
    const tools = new Tools(
      await lab.open('/', await lab.site.addAccount('acme', { tenant: 'acme' })),
    );
    await tools.edit('Shop', 'Order');
    assert.ok(await tools.field('Type name').isDisabled());
    await screenshot(tools.page, 'template-shared');
    await tools.page.keyboard.press('Escape');
    await tools.context('Order', 'Copy Template');
    await tools.finish('Save');
    assert.deepEqual(await template('Shop$Order copy', 'acme'), ORDER);

    await tools.menu('Icon Manager');
    await tools.upload({ 'own.png': PNG, 'page.svg': Buffer.from('<html></html>') });
    await tools.says('page.svg is not a PNG');
    await tools.field('own.png').check();
    assert.equal(await tools.dialog.getByRole('checkbox').count(), 1);
    await screenshot(tools.page, 'icons');

    const downloaded = tools.page.waitForEvent('download');
    await assert.rejects(tools.page.goto('/api/icons/shared.svg'), /Download is starting/);
    await downloaded;
  });

  it('show a row that is no template as text, to be mended', async () => {
    await lab.site.sql('UPDATE module_templates SET definition = ?', ['{"script": 1,}']);
    const tools = new Tools(await lab.open('/'));
    await tools.edit('Shop', 'Order');
    await tools.says(/^It is not valid JSON/);
    await screenshot(tools.page, 'template-broken');
    await tools.dialog.getByRole('textbox').fill('{"script": "mended()"}');
    await tools.finish('Save');
    assert.deepEqual(await template(), { script: 'mended()' });
  });

  it('preview an import, and ask for its encoding', async () => {
    const tools = new Tools(await lab.open('/'));
    await tools.menu('Import');
    await tools.upload({
      'hello.js': iconv.encode('// こんにちは\nfunction (', 'shift_jis'),
      'main.json': Buffer.from(JSON.stringify(flowOf('Gone$Away'))),
      'Shop$Order.json': Buffer.from('{"script": "imported()"}'),
    });
    await tools.says('Probably Japanese (Shift-JIS), in which it reads “こんにちは”.');
    await screenshot(tools.page, 'import-encoding');
    await tools.field('Encoding').selectOption('shift_jis');
    await tools.says('Templates still needed: Gone$Away');
    await tools.dialog.getByRole('row', { name: 'Shop$Order Template Replaces' }).waitFor();
    await screenshot(tools.page, 'import');
    assert.ok(await tools.button('Import').isDisabled());
    assert.deepEqual(await template(), ORDER);

    await tools.field('Import in spite of the errors').check();
    await tools.finish('Import');
    assert.deepEqual(await template(), { script: 'imported()' });
  });
});
