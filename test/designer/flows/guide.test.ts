import assert from 'node:assert/strict';
import { SimulatedExchange } from '../../calls/stage/simulated-exchange.js';
import { describeInBrowser, screenshot } from '../../lab/browser.js';
import { eventually } from '../../lab/until.js';
import { Designer } from './designer.js';

describeInBrowser("The guide's walk-through", (lab) => {
  const exchange = new SimulatedExchange();
  before(() => {
    lab.site.dropPrompt('inputprompt.wav', 400);
    // The lab has started the site already.
    exchange.attach(lab.site);
  });

  it('draws the sample flow, publishes it, and takes a call on extension 2020', async () => {
    const page = await lab.open('/');
    const designer = new Designer(page);
    await page.getByText('No flows yet').waitFor();
    await screenshot(page, 'flows-none');

    await designer.newFlow('test');
    await designer.tab('test').waitFor();
    await designer.button('Basic').click();
    await screenshot(page, 'flows-empty');

    await designer.add('Response 18x', '18x', 420, 80);
    await designer.openForm('18x');
    await designer.field('Response Code').selectOption('180');
    await designer.field('Add SDP').selectOption('yes');
    await designer.finish();

    await designer.add('Answer', 'ans', 420, 220);
    await designer.connect('18x', 'Next', 'ans');
    await designer.showsConnections(['18x, Next, to ans']);
    await designer.output('18x', 'Next').click();
    await designer.showsConnections([]);
    await designer.connect('18x', 'Next', 'ans');

    await designer.add('DTMF Input', 'input', 420, 360);
    await designer.openForm('input');
    await designer.field('Prompt').fill('{inputprompt}');
    await designer.field('Max DTMF Length').fill('10');
    await designer.field('Time out').fill('10,000');
    await designer.field('Terminator DTMF').fill('#');
    await screenshot(page, 'flows-form');
    await designer.finish();
    await designer.connect('ans', 'Next', 'input');

    await designer.add('Call Transfer', 'xfer', 420, 500);
    await designer.openForm('xfer');
    await designer.field('Number').fill('[input]');
    await designer.field('Time out').fill('<input.timeout>');
    await designer.finish();
    await designer.connect('input', 'Next', 'xfer');

    await designer.add('Disconnect', 'end', 370, 650);
    await designer.connect('xfer', 'Succeeded', 'end');
    await designer.connect('xfer', 'Failed', 'input');
    await designer.showsConnections([
      '18x, Next, to ans',
      'ans, Next, to input',
      'input, Next, to xfer',
      'xfer, Succeeded, to end',
      'xfer, Failed, to input',
    ]);

    await designer.canvas.click({ button: 'right', position: { x: 100, y: 100 } });
    await designer.choose('Save Flow');
    await designer.showsStatus('Draft');
    assert.deepEqual(await lab.site.sql('SELECT name FROM flows'), []);
    await designer.problems.getByText('No problems').waitFor();
    await screenshot(page, 'flows-guide');
    await designer.button('Publish').click();
    await designer.showsStatus('Live');

    await page.getByRole('link', { name: 'Extensions' }).click();
    await designer.button('New extension').first().click();
    await page.getByLabel('Number', { exact: true }).fill('2020');
    await page.getByLabel('Flow name').selectOption('test');
    await page.getByLabel('Auto answer').uncheck();
    await page.locator('[type=submit][form=extension]').click();
    await eventually(() => lab.site.service.store.definitions.extension('-', '2020')?.flow, 'test');

    const caller = exchange.call({ number: '2020', from: '5551234' });
    const prompts = () => caller.heard.filter(({ sound }) => sound === 400).length;
    await exchange.until('the prompt', () => prompts() === 1);
    await caller.press('201#');
    await exchange.until('201 to ring', () => exchange.callees.length === 1);
    exchange.callees[0].refuse(486);
    await exchange.until('the prompt again', () => prompts() === 2);
    await caller.press('202#');
    await exchange.until('202 to ring', () => exchange.callees.length === 2);
    exchange.callees[1].answer();
    await exchange.until('the end', async () => {
      await lab.site.service.store.flush();
      return lab.site.endedCalls('2020').length === 1;
    });
    caller.hangUp();

    const [{ outcome, path, errors }] = lab.site.endedCalls('2020');
    assert.deepEqual([outcome, errors], ['transferred', []]);
    assert.deepEqual(path, [
      '18x=',
      'ans=',
      'input=201',
      'xfer=false',
      'input=202',
      'xfer=true',
      'end=',
    ]);
    assert.ok(caller.responses.some(({ status, sdp }) => status === 180 && sdp));

    await page.getByRole('link', { name: 'Flows' }).click();
    await designer.button('Traffic').click();
    // One caller, though they went that way twice.
    assert.equal(await page.getByTitle('from input to xfer').textContent(), '1');
    await screenshot(page, 'flows-traffic');
  });
});
