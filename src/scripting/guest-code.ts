import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { UserError } from '../common/errors.js';
import { PACKAGE_ROOT } from '../common/package-root.js';
import type { Code } from './quickjs/runtime.js';

const FOLDER = join(PACKAGE_ROOT, 'dist', 'guest');

/** The built files of `guest/`, each as an expression whose value is its function. */
export class GuestCode {
  private readonly modules = new Map<string, Code>();

  constructor() {
    if (!existsSync(FOLDER)) throw new UserError(`${FOLDER} is missing; run "npm run build"`);
    const files = readdirSync(FOLDER, { recursive: true, encoding: 'utf8' });
    for (const file of files.filter((name) => name.endsWith('.js'))) {
      const source = readFileSync(join(FOLDER, file), 'utf8')
        .replace('export default ', '0,')
        // QuickJS keeps each function's text, in every sandbox.
        .replace(/^ +/gm, '');
      const name = file.slice(0, -'.js'.length).replaceAll(sep, '/');
      this.modules.set(name, { fileName: 'ivrd', source });
    }
  }

  get(name: string): Code {
    const code = this.modules.get(name);
    if (!code) throw new Error(`the script engine has no module "${name}"`);
    return code;
  }
}
