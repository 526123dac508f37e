import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describeInBrowser, screenshot } from '../../lab/browser.js';
import { eventually } from '../../lab/until.js';
import { centreOf, Designer } from './designer.js';

const GUIDE_MODULES = ['18x', 'ans', 'input', 'xfer', 'end'];

/** In the page: the modules that are cut off, and the connections that pass behind a module. */
function hiddenParts(canvas: Element) {
  const view = canvas.getBoundingClientRect();
  const hidden = new Set<string>();
  const lines = [...canvas.querySelectorAll<SVGPathElement>('.react-flow__edge-path')];
  if (lines.length === 0) return ['all connections'];
  const boxes = [...canvas.querySelectorAll('.react-flow__node')].map((node) => {
    const box = node.getBoundingClientRect();
    if (box.left < view.left || box.right > view.right) hidden.add(node.ariaLabel);
    return box;
  });
  for (const line of lines) {
    const toScreen = line.getScreenCTM();
    for (let along = line.getTotalLength(); along > 0; along -= 20) {
      const { x, y } = line.getPointAtLength(along).matrixTransform(toScreen);
      if (boxes.some((box) => x > box.left && x < box.right && y > box.top && y < box.bottom)) {
        hidden.add(line.closest('.react-flow__edge').ariaLabel);
      }
    }
  }
  return [...hidden];
}

describeInBrowser('Editing a flow', (lab) => {
  it('moves, selects, copies between flows, undoes and lays out', async () => {
    const designer = await Designer.on(lab, 'moving');
    const { keyboard } = designer.page;
    await designer.showsModules(GUIDE_MODULES);
    await designer.showsStatus('Live');
    await designer.page.getByRole('img', { name: 'Minimap' }).waitFor();

    const [input, xfer] = [
      await centreOf(designer.module('input')),
      await centreOf(designer.module('xfer')),
    ];
    await keyboard.down('Shift');
    await designer.drag({ x: input.x - 220, y: input.y }, xfer);
    await keyboard.up('Shift');
    await designer.showsSelected(['input', 'xfer']);
    await designer.drag(input, { x: input.x + 300, y: input.y }, async () => {
      assert.ok((await centreOf(designer.module('xfer').locator('.flow-node'))).x > xfer.x + 250);
      await screenshot(designer.page, 'flows-dragging');
    });
    await eventually(() => designer.canvas.locator('.react-flow__edge').count(), 5);
    assert.equal(await designer.canvas.locator('.flow-node[style*=transform]').count(), 0);
    const moved = (await designer.saved(lab, 'moving')).modules;
    assert.ok(moved.input.position.x > moved.ans.position.x + 150);
    assert.equal(moved.xfer.position.x, moved.input.position.x);

    await keyboard.press('ControlOrMeta+c');
    await keyboard.press('ControlOrMeta+v');
    await designer.showsSelected(['input2', 'xfer2']);
    await keyboard.press('ControlOrMeta+z');
    await designer.showsModules(GUIDE_MODULES);
    await designer.showsStatus('Draft');
    await designer.button('Redo').click();
    await designer.showsModules([...GUIDE_MODULES, 'input2', 'xfer2']);
    await keyboard.press('Delete');
    await designer.showsModules(GUIDE_MODULES);
    await designer.button('Automatic layout').click();
    const { modules } = await designer.saved(lab, 'moving');
    assert.equal(modules.input.position.x, modules.ans.position.x);

    await designer.newFlow('pasted');
    await designer.canvas.click({ button: 'right', position: { x: 300, y: 200 } });
    await designer.choose('Paste');
    await designer.showsConnections(['input, Next, to xfer', 'xfer, Failed, to input']);
    await keyboard.down('Shift');
    await designer.module('input').click();
    await keyboard.up('Shift');
    await designer.showsSelected(['xfer']);
    await designer.module('xfer').click({ button: 'right' });
    await designer.choose('Set as Start');
    assert.equal((await designer.saved(lab, 'pasted')).start, 'xfer');
  });

  it('leads connections round modules, and keeps the whole flow in view', async () => {
    const source = readFileSync('examples/flows/example-attendant.json', 'utf8');
    const designer = await Designer.on(lab, 'attendant', source);
    const hidden = () => designer.canvas.evaluate(hiddenParts);
    await designer.module('voicemail').waitFor();
    await eventually(hidden, []);
    await designer.button('Call').click();
    await designer.page.getByRole('region', { name: 'Phone' }).waitFor();
    await eventually(hidden, []);
    await designer.button('Automatic layout').click();
    await designer.showsStatus('Unsaved');
    await eventually(hidden, []);
  });

  it('finds, renames and adds modules with the keyboard alone', async () => {
    const designer = await Designer.on(lab, 'typing');
    const { page } = designer;
    const { keyboard } = page;
    await designer.showsModules(GUIDE_MODULES);
    await keyboard.press('ControlOrMeta+f');
    await keyboard.type('inp');
    await screenshot(page, 'flows-find');
    await keyboard.press('Enter');
    await designer.showsSelected(['input']);

    await keyboard.press('F2');
    await designer.field('Module name').fill('ans');
    await keyboard.press('Enter');
    await page.getByText('There is already a module named "ans"').waitFor();
    await designer.field('Module name').fill('ask');
    await keyboard.press('Enter');
    await designer.closed();

    await keyboard.press('n');
    await keyboard.press('n');
    await designer.showsSelected(['end']);
    await keyboard.press('Delete');
    await keyboard.press('p');
    await designer.showsSelected(['xfer']);
    await keyboard.press('a');
    await keyboard.type('prom');
    await keyboard.press('Enter');
    await designer.field('Module name').waitFor();
    await keyboard.press('Enter');
    await designer.closed();
    await designer.showsSelected(['prompt']);
    await keyboard.press('Shift+ArrowRight');
    await keyboard.press('Enter');
    await designer.field('Prompt').waitFor();
    await keyboard.type('{one}');
    await keyboard.press('Enter');
    await designer.closed();

    const { ans, xfer, prompt } = (await designer.saved(lab, 'typing')).modules;
    assert.deepEqual([ans.next, ...xfer.jumps.map(({ to }) => to)], ['ask', 'prompt', 'ask']);
    assert.deepEqual(xfer.properties, { number: '[ask]', timeout: '<ask.timeout>' });
    assert.deepEqual(
      [prompt.properties, prompt.position.x - xfer.position.x],
      [{ prompt: '{one}' }, 50],
    );

    await keyboard.press('?');
    await designer.dialog.getByText('Paste, also into another flow').waitFor();
    await screenshot(page, 'flows-shortcuts');
  });

  it("gives a template's properties their controls, and holds to its rules and flags", async () => {
    const template = {
      color: '#ffd54a',
      icon: 'dot.svg',
      script: '1',
      properties: [
        { name: 'code', label: 'Code', rule: '\\p{Digit}{4}' },
        { name: 'size', label: 'Size', type: 'selection', rule: 'S;M;L', default: 'M' },
        { name: 'gift', label: 'Gift', type: 'yes-no' },
        { name: 'greeting', label: 'Greeting', type: 'prompt' },
        { name: 'then', label: 'Then', type: 'flow' },
        { name: 'notes', label: 'Notes', type: 'text-area' },
      ],
      jumps: [{ when: 'ok', label: 'Known' }],
      modifyMatching: false,
      modifyConditions: false,
    };
    const svg =
      '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 2"><circle cx="1" cy="1" r="1"/></svg>';
    await lab.site.sql("INSERT INTO icons (name, image) VALUES ('dot.svg', ?)", [Buffer.from(svg)]);
    await lab.site.sql("INSERT INTO module_templates (name, definition) VALUES ('Shop$Order', ?)", [
      JSON.stringify(template),
    ]);
    const designer = await Designer.on(lab, 'shop', { modules: {} });
    const { page } = designer;
    await designer.button('Shop').click();
    await designer.button('Add Order').click();
    await designer.finish();
    const icon = designer.module('order').locator('img[src^="/api/icons/dot.svg"]');
    await eventually(
      () => icon.evaluate((image: HTMLImageElement) => image.naturalWidth > 0),
      true,
    );

    await designer.openForm('order');
    await designer.field('Code').fill('12');
    await designer.button('OK').click();
    await designer.dialog.getByText('breaks its rule').waitFor();
    await screenshot(page, 'flows-template-form');
    await designer.field('Code').fill('1234');
    assert.equal(await designer.field('Size').inputValue(), 'M');
    await designer.field('Size').selectOption({ label: 'Type a reference…' });
    await designer.field('Size').fill('<.size>');
    await designer.field('Gift').selectOption('yes');
    await designer.field('Notes').fill('one\ntwo');
    await designer.dialog.locator('option[value="shop"]').waitFor({ state: 'attached' });
    await designer.dialog.locator('option[value="{two}"]').waitFor({ state: 'attached' });

    await designer.dialog.getByRole('tab', { name: 'Jumps' }).click();
    assert.equal(await designer.field('Matching Method').isDisabled(), true);
    assert.equal(await designer.field('Jump 1 condition').isEditable(), false);
    assert.equal(await designer.button('Add Jump').count(), 0);
    await designer.field('Jump 1 target').selectOption('order');
    await designer.finish();
    await designer.showsConnections(['order, Known, to order']);
    const { order } = (await designer.saved(lab, 'shop')).modules;
    assert.deepEqual(order.properties, {
      code: '1234',
      size: '<.size>',
      gift: 'yes',
      notes: 'one\ntwo',
    });

    await page.getByLabel('Search templates').fill('dtmf');
    await designer.button('DTMF Input').dblclick();
    await designer.dialog.getByRole('cell', { name: 'max_dtmf_length' }).waitFor();
    assert.equal(await designer.dialog.locator('input, select, textarea').count(), 0);
    await screenshot(page, 'flows-built-in');
  });

  it('shows problems as they arise, edits jumps, and keeps what it does not know', async () => {
    const lost = {
      type: 'Lost$Type',
      properties: { a: '1' },
      jumps: [{ when: '' }, { when: 'x', to: 'run', brekeke: { slot: 2 } }],
      subs: [{}, { to: 'run', label: 'Helper' }],
      position: { x: 0, y: 0, z: 3 },
      brekeke: { rest: [1] },
    };
    const run = { type: 'Script', mine: true, position: { x: 0, y: 200 } };
    const designer = await Designer.on(lab, 'odd', {
      start: 'lost',
      modules: { lost, run },
      extra: [null],
    });
    const { page } = designer;
    await designer.module('lost').getByRole('img', { name: 'Error' }).waitFor();

    await designer.openForm('run');
    await designer.code('Script', 'var a = 1;\nif (');
    await designer.dialog.locator('.cm-lint-marker-error').waitFor();
    await screenshot(page, 'flows-script');
    await designer.dialog.getByRole('tab', { name: 'Jumps' }).click();
    await designer.field('Matching Method').selectOption('Regular expression');
    for (const [index, when] of ['.*', '[12]'].entries()) {
      await designer.button('Add Jump').click();
      await designer.field(`Jump ${index + 1} condition`).fill(when);
    }
    await designer.button('Move Jump 2 up').click();
    await screenshot(page, 'flows-jumps');
    await designer.finish();
    await designer.connect('run', '[12]', 'lost');
    await designer.module('run').hover();
    await designer.connect('run', 'On error', 'lost');

    await designer.button('Publish').click();
    await page.getByRole('alert').getByText('cannot go live with errors').waitFor();
    await designer.problems.getByText('2 errors').waitFor();
    await screenshot(page, 'flows-problems');
    await designer.problems.getByRole('button', { name: 'run, script, line 2' }).click();
    await designer.code('Script', 'var a = 1;');
    await designer.finish();
    await designer.problems.getByText('1 error').waitFor();

    await designer.openForm('lost');
    await designer.field('a').fill('2');
    await designer.finish();
    assert.deepEqual(await designer.saved(lab, 'odd'), {
      start: 'lost',
      extra: [null],
      modules: {
        lost: { ...lost, properties: { a: '2' } },
        run: {
          ...run,
          properties: { script: 'var a = 1;' },
          matching: 'regex',
          jumps: [{ when: '[12]', to: 'lost' }, { when: '.*' }],
          onError: 'lost',
        },
      },
    });
  });

  it('lets a viewer look, and change nothing', async () => {
    const viewer = await lab.site.addAccount('viewer', { role: 'viewer' });
    const designer = await Designer.on(lab, 'watched', undefined, viewer);
    const { page } = designer;
    await designer.module('ans').click();
    await designer.showsSelected(['ans']);
    await page.keyboard.press('Delete');
    const [output, end] = [
      await centreOf(designer.output('ans', 'Next')),
      await centreOf(designer.module('end')),
    ];
    await page.mouse.click(output.x, output.y);
    await designer.drag(end, { x: end.x + 80, y: end.y });

    await designer.openForm('input');
    assert.equal(await designer.field('Prompt').isDisabled(), true);
    await designer.finish('Close');
    await designer.showsStatus('Live');
    await designer.button('Settings').click();
    await page.getByRole('menuitem', { name: 'Open Flows' }).waitFor();
    assert.equal(await page.getByRole('menuitem', { name: /New|Save|Delete|Publish/ }).count(), 0);
    assert.equal(await designer.button('Publish').count(), 0);
    await screenshot(page, 'flows-viewer');
  });
});
