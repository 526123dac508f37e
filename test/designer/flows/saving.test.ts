import assert from 'node:assert/strict';
import { PASSWORD } from '../../admin/lab.js';
import { describeInBrowser, screenshot } from '../../lab/browser.js';
import { eventually } from '../../lab/until.js';
import { Designer, GUIDE_FLOW } from './designer.js';

const only = (name: string) => ({ start: name, modules: { [name]: { type: 'Disconnect' } } });

describeInBrowser('Keeping flows', (lab) => {
  const updateBySql = (name: string, definition: object | string) =>
    lab.site.sql('UPDATE flows SET definition = ? WHERE name = ?', [
      typeof definition === 'string' ? definition : JSON.stringify(definition),
      name,
    ]);
  const liveStart = (name: string) =>
    JSON.parse(lab.site.service.store.definitions.flow('-', name).definition).start;

  async function rename(designer: Designer, from: string, to: string) {
    await designer.module(from).click();
    await designer.page.keyboard.press('F2');
    await designer.field('Module name').fill(to);
    await designer.finish();
  }

  it('copies, saves all, closes, opens and deletes flows in tabs', async () => {
    await lab.site.sql(
      "INSERT INTO extensions (number, type, flow) VALUES ('30', 'flow', 'a/b 100%')",
    );
    const designer = await Designer.on(lab, 'a/b 100%');
    const { page } = designer;
    await designer.menu('Flow Setting');
    await designer.field('Start module').selectOption('ans');
    await designer.code('Post-call script', 'var done = true;');
    await page.reload();
    await designer.field('Post-call script').getByText('done').waitFor();
    await page.keyboard.press('Escape');
    await designer.dialog.getByText('will be lost').waitFor();
    await designer.dialog.getByRole('button', { name: 'Cancel' }).click();
    await screenshot(page, 'flows-setting');
    await designer.finish();
    await designer.menu('Copy Flow');
    await designer.field('Flow name').fill('second');
    await designer.finish();
    await rename(designer, 'ans', 'hello');
    await designer.menu('Save All');
    await page.getByText('Everything is saved').waitFor();
    const drafts = await lab.site.sql('SELECT definition FROM flow_drafts ORDER BY name');
    assert.deepEqual(
      drafts
        .map(({ definition }) => JSON.parse(definition))
        .map(({ start, postCall }) => [start, postCall]),
      [
        ['ans', 'var done = true;'],
        ['hello', 'var done = true;'],
      ],
    );

    await designer.button('Undo').click();
    await designer.menu('Close Flow');
    await designer.finish('Discard edits');
    await designer.menu('Open Flows');
    await designer.field('second').check();
    await designer.finish('Open');
    await designer.module('hello').waitFor();

    await designer.menu('Delete Flows');
    await designer.field('a/b 100%').check();
    await designer.dialog.getByText('will lose their flow: 30').waitFor();
    await screenshot(page, 'flows-delete');
    await designer.finish('Delete');
    assert.deepEqual(await lab.site.sql('SELECT name FROM flows'), []);
    assert.deepEqual(await page.getByRole('tab').allTextContents(), ['second']);

    await designer.menu('Full Screen');
    await eventually(() => page.evaluate(() => document.fullscreenElement?.className), 'designer');
    await designer.menu('Full Screen');
    await eventually(() => page.evaluate(() => document.fullscreenElement === null), true);
    await designer.button('Close second').click();
    await designer.button('second').waitFor();
    await screenshot(page, 'flows-list');
  });

  it('offers both ways on from a stale publish, and loses neither version', async () => {
    const designer = await Designer.on(lab, 'contested', only('first'));
    await rename(designer, 'first', 'mine');
    await updateBySql('contested', only('theirs'));
    await designer.button('Publish').click();
    await designer.button('Take theirs').waitFor();
    await screenshot(designer.page, 'flows-conflict');
    await designer.finish('Take theirs');
    await designer.showsModules(['theirs']);

    await designer.button('History').click();
    await designer.dialog.getByText('it adds "mine"; removes "theirs"').waitFor();
    await designer.finish('Put on the canvas');
    await updateBySql('contested', only('later'));
    await designer.button('Publish').click();
    await designer.finish('Publish mine');
    await designer.showsStatus('Live');
    assert.equal(liveStart('contested'), 'mine');

    await designer.button('History').click();
    const fromSql = designer.dialog.getByRole('button', { name: 'From SQL' });
    // The list that was shown last time comes first, and then the fresh one.
    await fromSql.nth(1).waitFor();
    await fromSql.first().click();
    await designer.dialog.getByRole('group', { name: 'Module later' }).waitFor();
    await screenshot(designer.page, 'flows-history');
    await designer.finish('Roll back to this');
    await designer.showsModules(['later']);
    assert.equal(liveStart('contested'), 'later');

    await rename(designer, 'later', 'mistake');
    await designer.menu('Discard Draft');
    await designer.finish('Discard');
    await designer.showsModules(['later']);
  });

  it('opens a broken row as text, to be mended', async () => {
    const designer = await Designer.on(lab, 'broken', '{ "start": "end", ');
    await designer.page.getByText('not valid JSON').waitFor();
    await screenshot(designer.page, 'flows-broken');
    await designer.button('Open its source').click();
    await designer.field('Source').getByText('"start"').waitFor();
    await designer.code('Source', '{ "modules": 1 }');
    await designer.button('OK').click();
    await designer.dialog.getByText('This is not a flow: modules').waitFor();
    await designer.code('Source', JSON.stringify(only('end')));
    await updateBySql('broken', '{ "start": ');
    await designer.page.reload();
    await designer.dialog.getByText('has changed since you began').waitFor();
    await designer.finish();
    await designer.button('Publish').click();
    await designer.showsStatus('Live');
    assert.equal(liveStart('broken'), 'end');
  });

  it('loses no edit to a reload or an expired login, and still knows it to be stale', async () => {
    const editor = await lab.site.addAccount('editor');
    const designer = await Designer.on(lab, 'kept', GUIDE_FLOW, editor);
    const { page } = designer;
    await rename(designer, 'ans', 'hello');
    await designer.openForm('xfer');
    await designer.field('Number').fill('555');
    await updateBySql('kept', only('theirs'));
    await page.reload();
    assert.equal(await designer.field('Number').inputValue(), '555');
    await designer.finish();

    // Expired just as the save leaves, so that it is the save that meets it.
    const expire = (route) => lab.site.expireLogins().then(() => route.continue());
    await page.route('**/draft?*', expire, { times: 1 });
    await designer.button('Save').click();
    await designer.field('Password').fill(PASSWORD);
    await page.keyboard.press('Enter');
    await designer.field('Password').waitFor({ state: 'detached' });
    await designer.finish('Save mine');
    await designer.showsStatus('Draft');
    const { modules } = (await lab.site.api.get('/flows/kept')).definition;
    assert.deepEqual([modules.hello.type, modules.xfer.properties.number], ['Answer', '555']);
    assert.equal(liveStart('kept'), 'theirs');
  });
});
