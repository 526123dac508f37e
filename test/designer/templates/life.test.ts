import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { SCRIPTED_SVG, stored } from '../../admin/templates/fixtures.js';
import { SimulatedExchange } from '../../calls/stage/simulated-exchange.js';
import { describeInBrowser, screenshot } from '../../lab/browser.js';
import { eventually } from '../../lab/until.js';
import { Tools } from './tools.js';

const SCRIPT = `var values = ['code', 'urgent', 'size', 'remarks', 'after'].map(function (name) {
  return $runner.getProperty(name);
});
ivr.play($runner.getProperty('greeting'), true);
ivr.getLogger().info(JSON.stringify(values));
$runner.setResult('placed');`;

const PROPERTIES: [type: string, fields: Record<string, string>][] = [
  ['Text', { Name: 'code', Label: 'Product code', Rule: '\\d+', Comment: 'Digits only.' }],
  ['Prompt', { Name: 'greeting', Default: '{one}' }],
  ['Yes/No', { Name: 'urgent', Default: 'no' }],
  ['Text Area', { Name: 'remarks', Default: 'one\ntwo' }],
  ['Flow', { Name: 'after', Default: 'shop' }],
  ['Selection', { Name: 'size', Label: 'Size', Rule: 'small;large', Default: 'small' }],
];

describeInBrowser('The life of a module template', (lab) => {
  async function create(tools: Tools) {
    await tools.context('Basic', 'New Folder');
    await tools.field('Folder name').fill('Shop');
    await tools.finish();
    await tools.context('Shop', 'New Module Template');
    await tools.script.waitFor();
    await screenshot(tools.page, 'template-basic-empty');
    await tools.fill({ 'Type name': 'Order', Description: 'Places an order.', Script: SCRIPT });
    await tools.dialog.getByRole('radio', { name: 'Green' }).check();

    await tools.press('Icon Manager');
    await tools.says('No icons have been added.');
    await screenshot(tools.page, 'icons-empty');
    await tools.upload({ 'dot.svg': SCRIPTED_SVG });
    await tools.says('dot.svg');
    await tools.page.keyboard.press('Escape');
    await tools.field('dot.svg').and(tools.page.getByRole('radio')).check();
    await screenshot(tools.page, 'template-basic');

    await tools.show('Properties');
    await screenshot(tools.page, 'template-properties-empty');
    for (const [type, fields] of PROPERTIES) {
      await tools.press('Add Property');
      await tools.field('Type').selectOption(type);
      await tools.fill(fields);
    }
    await tools.press('Move up');
    await screenshot(tools.page, 'template-properties');

    await tools.show('Jump');
    await tools.press('Add Jump');
    await tools.fill({ 'Jump 1 condition': 'placed', 'Jump 1 label': 'Placed' });
    await tools.field('The conditions').uncheck();
    await tools.press('Add Sub-module');
    await tools.field('Sub-module 1 label').fill('Look-up');
    await screenshot(tools.page, 'template-jump');
    await tools.finish('Save');
  }

  async function draw(tools: Tools) {
    await tools.newFlow('shop');
    await tools.item('Shop').click();
    await tools.add('Order', 'order', 400, 120);
    await tools.openForm('order');
    await tools.field('Product code').fill('42');
    await tools.field('Size').selectOption('large');
    await tools.finish();
    await tools.item('Basic').click();
    await tools.add('Disconnect', 'end', 400, 320);
    await tools.item('Basic').click();
    await tools.connect('order', 'Placed', 'end');
    await tools.button('Publish').click();
    await tools.showsStatus('Live');
    await screenshot(tools.page, 'template-in-flow');
  }

  async function call(nth: number) {
    // The lab has started the site already.
    new SimulatedExchange().attach(lab.site).call({
      number: '2030',
      from: '555',
    });
    await eventually(() => lab.site.endedCalls('2030').length, nth);
    const { said, path, errors } = lab.site.endedCalls('2030')[nth - 1];
    assert.deepEqual(errors, []);
    assert.deepEqual(said, [['42', 'no', 'large', 'one\ntwo', 'shop']]);
    assert.deepEqual(path, ['order=placed', 'end=']);
  }

  async function rows() {
    return {
      flow: await stored(lab.site, 'flows', 'shop'),
      template: await stored(lab.site, 'module_templates', 'Shop$Order'),
      icons: await lab.site.sql('SELECT name, image FROM icons'),
    };
  }

  async function exportFlow(tools: Tools) {
    await tools.menu('Export');
    await tools.says('The archive holds 1 flow, 1 template and 1 icon.');
    await screenshot(tools.page, 'export');
    const [download] = await Promise.all([
      tools.page.waitForEvent('download'),
      tools.finish('Export'),
    ]);
    assert.equal(download.suggestedFilename(), 'shop.bivr');
    return readFileSync(await download.path());
  }

  async function deleteAll(tools: Tools) {
    await tools.context('Order', 'Delete Template');
    await tools.says('Calls will fail in the flows that use it: shop.');
    await screenshot(tools.page, 'template-delete');
    await tools.finish('Delete');
    await tools.menu('Delete Flows');
    await tools.field('shop').check();
    await tools.finish('Delete');
    await tools.menu('Icon Manager');
    await tools.field('dot.svg').check();
    await tools.press('Delete Icons');
    await tools.press('Delete');
    await tools.says('No icons have been added.');
    await tools.page.keyboard.press('Escape');
  }

  it('is created, used in a call, exported, deleted and imported whole', async () => {
    const tools = new Tools(await lab.open('/'));
    await create(tools);
    await draw(tools);
    await lab.site.sql(
      "INSERT INTO extensions (number, type, flow) VALUES ('2030', 'flow', 'shop')",
    );
    await call(1);

    const before = await rows();
    const { properties, color, icon, modifyConditions } = before.template;
    assert.deepEqual(
      properties.map(({ type }) => type),
      ['text', 'prompt', 'yes-no', 'text-area', 'selection', 'flow'],
    );
    assert.deepEqual([color, icon, modifyConditions], ['#0f8a5f', 'dot.svg', false]);
    const image = tools.module('order').locator('img');
    await eventually(() => image.evaluate((img: HTMLImageElement) => img.naturalWidth > 0), true);

    const archive = await exportFlow(tools);
    await deleteAll(tools);
    assert.deepEqual(await rows(), { flow: undefined, template: undefined, icons: [] });

    await tools.menu('Import');
    await screenshot(tools.page, 'import-empty');
    await tools.upload({ 'shop.bivr': archive });
    await tools.dialog.getByRole('row', { name: 'Shop$Order Template New' }).waitFor();
    await tools.finish('Import');
    await tools.item('Order').waitFor();
    assert.deepEqual(await rows(), before);
    await call(2);
  });
});
