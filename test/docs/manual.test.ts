import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parseSettings } from '../../src/cli/settings.js';
import { PACKAGE_ROOT } from '../../src/common/package-root.js';
import { PAGES, read } from './pages.js';

function anchorsIn(page: string) {
  const headings = read(page).match(/(?<=^#+ ).*/gm) ?? [];
  return headings.map((text) =>
    text
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

describe('the manual', () => {
  it('has every page in the README', () => {
    assert.deepEqual(
      PAGES.filter((page) => !read('README.md').includes(`(${page})`)),
      [],
    );
  });

  it('has no broken link', () => {
    const broken = ['README.md', ...PAGES].flatMap((page) => {
      const links = read(page).match(/(?<=\]\()(?!https?:)[\w./#-]+(?=\))/g) ?? [];
      return links.flatMap((link) => {
        const [file, anchor] = link.split('#');
        const target = file ? join(dirname(page), file) : page;
        const exists = existsSync(join(PACKAGE_ROOT, target));
        return exists && (!anchor || anchorsIn(target).includes(anchor)) ? [] : `${page}: ${link}`;
      });
    });
    assert.deepEqual(broken, []);
  });

  it('names every setting', () => {
    const names: string[] = [];
    const spy = new Proxy({}, { get: (_, name) => void names.push(String(name)) });
    parseSettings(spy, '/site');
    const manual = PAGES.map(read).join('');
    assert.ok(names.includes('IVRD_LIMIT_CALLS'));
    assert.deepEqual(
      names.filter((name) => !new RegExp(`\\b${name}\\b`).test(manual)),
      [],
    );
  });
});
