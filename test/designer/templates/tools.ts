import { Designer } from '../flows/designer.js';

/** The designer's template tools, in their user's words. */
export class Tools extends Designer {
  get script() {
    return this.field('Script');
  }

  /** A folder or a template in the palette. */
  item(name: string) {
    const palette = this.page.getByRole('complementary', { name: 'Module templates' });
    return palette.getByRole('button', { name, exact: true });
  }

  async context(name: string, command: string) {
    await this.item(name).click({ button: 'right' });
    await this.choose(command);
  }

  /** Opens a folder that is closed, and then one of its templates. */
  async edit(folder: string, template: string) {
    await this.item(folder).click();
    await this.item(template).dblclick();
  }

  press(button: string) {
    return this.dialog.getByRole('button', { name: button, exact: true }).click();
  }

  show(tab: string) {
    return this.dialog.getByRole('tab', { name: tab }).click();
  }

  says(text: string | RegExp) {
    return this.dialog.getByText(text).first().waitFor();
  }

  async fill(values: Record<string, string>) {
    for (const [label, value] of Object.entries(values)) await this.field(label).fill(value);
  }

  upload(files: Record<string, Buffer>) {
    const chosen = Object.entries(files).map(([name, buffer]) => ({ name, buffer, mimeType: '' }));
    return this.dialog.locator('input[type=file]').setInputFiles(chosen);
  }
}
