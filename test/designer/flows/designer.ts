import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Locator, Page } from 'playwright-core';
import type { BrowserLab } from '../../lab/browser.js';
import { eventually } from '../../lab/until.js';

export const GUIDE_FLOW = JSON.parse(readFileSync('examples/flows/test.json', 'utf8'));

/** Once it has stopped moving. */
async function boxOf(locator: Locator) {
  for (let last; ; await sleep(30)) {
    const box = await locator.boundingBox();
    if (box && JSON.stringify(box) === last) return box;
    last = JSON.stringify(box);
  }
}

export async function centreOf(locator: Locator) {
  const { x, y, width, height } = await boxOf(locator);
  return { x: x + width / 2, y: y + height / 2 };
}

/** The designer, in its user's words. */
export class Designer {
  constructor(readonly page: Page) {}

  /** Writes a live flow as SQL would, and opens it. */
  static async on(
    lab: BrowserLab,
    name: string,
    definition: object | string = GUIDE_FLOW,
    account?,
  ) {
    const source = typeof definition === 'string' ? definition : JSON.stringify(definition);
    await lab.site.sql('INSERT INTO flows (name, definition) VALUES (?, ?)', [name, source]);
    const designer = new Designer(await lab.open(`/flows/${encodeURIComponent(name)}`, account));
    await designer.tab(name).waitFor();
    return designer;
  }

  get dialog() {
    return this.page.getByRole('dialog').last();
  }

  get canvas() {
    return this.page.locator('.flow-canvas-area');
  }

  get problems() {
    return this.page.getByRole('region', { name: 'Problems' });
  }

  tab(name: string) {
    return this.page.getByRole('tab', { name, exact: true });
  }

  button(name: string) {
    return this.page.getByRole('button', { name, exact: true });
  }

  field(label: string) {
    return this.dialog.getByLabel(label, { exact: true });
  }

  module(name: string) {
    return this.canvas.getByRole('group', { name: `Module ${name}`, exact: true });
  }

  output(module: string, label: string) {
    return this.module(module).locator(`[data-output="${label}"]`);
  }

  /** Typed over what is there, which the content security policy must not object to. */
  async code(label: string, text: string) {
    await this.field(label).press('ControlOrMeta+a');
    await this.page.keyboard.insertText(text);
  }

  async choose(item: string) {
    await this.page.getByRole('menuitem', { name: item, exact: true }).click();
    await this.page.getByRole('menu').waitFor({ state: 'detached' });
  }

  async menu(item: string) {
    await this.button('Settings').click();
    await this.choose(item);
  }

  /** Presses a dialog's button, and waits for it to close. */
  async finish(button = 'OK') {
    await this.dialog.getByRole('button', { name: button, exact: true }).click();
    await this.closed();
  }

  closed() {
    return eventually(() => this.page.getByRole('dialog').count(), 0);
  }

  async newFlow(name: string) {
    await this.menu('New Flow');
    await this.field('Flow name').fill(name);
    await this.finish();
  }

  async drag(from: { x: number; y: number }, to: { x: number; y: number }, beforeDrop?) {
    const { mouse } = this.page;
    await mouse.move(from.x, from.y);
    await mouse.down();
    await mouse.move(from.x + 4, from.y + 6);
    await mouse.move(to.x, to.y, { steps: 3 });
    await beforeDrop?.();
    await mouse.up();
  }

  /** Drags a template to a place on the canvas, and names the module. */
  async add(template: string, name: string, x: number, y: number) {
    const canvas = await boxOf(this.canvas);
    await this.drag(await centreOf(this.button(template)), { x: canvas.x + x, y: canvas.y + y });
    await this.field('Module name').fill(name);
    await this.finish();
  }

  async connect(from: string, output: string, to: string) {
    const top = this.module(to).locator('.react-flow__handle-top');
    await this.drag(await centreOf(this.output(from, output)), await centreOf(top));
  }

  async openForm(module: string, tab = 'Properties') {
    await this.module(module).dblclick();
    await this.dialog.getByRole('tab', { name: tab }).click();
  }

  private labels(selector: string) {
    return this.canvas
      .locator(selector)
      .evaluateAll((elements) =>
        elements.map((element) => element.getAttribute('aria-label')).sort(),
      );
  }

  /** Each as `from, output, to target`. */
  showsConnections(expected: string[]) {
    return eventually(() => this.labels('.react-flow__edge'), expected.toSorted());
  }

  showsModules(names: string[], selector = '.react-flow__node') {
    return eventually(() => this.labels(selector), names.map((name) => `Module ${name}`).sort());
  }

  showsSelected(names: string[]) {
    return this.showsModules(names, '.react-flow__node.selected');
  }

  showsStatus(status: 'Unsaved' | 'Draft' | 'Live') {
    return this.page.locator('.flow-status').getByText(status).waitFor();
  }

  /** Saves with the keyboard, and gives the draft as the table has it. */
  async saved(lab: BrowserLab, name: string) {
    await this.showsStatus('Unsaved');
    await this.page.keyboard.press('ControlOrMeta+s');
    await this.showsStatus('Draft');
    const rows = await lab.site.sql('SELECT definition FROM flow_drafts WHERE name = ?', [name]);
    assert.equal(rows.length, 1);
    return JSON.parse(rows[0].definition as string);
  }
}
