import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runInLanes } from './setup/lanes.js';

const FILES = {
  'unreadable.mjs': 'process.exit(0);',
  'failing.mjs': 'it("passes", () => {}); it("fails", () => { throw new Error("on purpose"); });',
  'leaving.mjs': 'it("leaves", () => process.exit(0));',
  'skipped.mjs': 'describe.skip("absent", () => it("is skipped", () => {}));',
  'passing.mjs': 'it("passes", () => {});',
};

describe('lab: the lanes', () => {
  it('run every file, and count one that ends its process as a failure', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'ivrd-lanes-'));
    const printed: string[] = [];
    try {
      for (const [name, source] of Object.entries(FILES)) writeFileSync(join(folder, name), source);
      const files = Object.keys(FILES).map((name) => join(folder, name));
      assert.equal(await runInLanes(files, [], (text) => printed.push(text)), 1);
    } finally {
      rmSync(folder, { recursive: true });
    }

    const [skipped, ...failures] = printed.slice(-5, -1);
    assert.equal(skipped, 'Not run: absent');
    assert.match(failures.sort().join('\n'), /leaving.*\n.*unreadable.*\n.*fails: .*on purpose/);
    assert.equal(printed.at(-1), '2 passed, 3 failed, 1 skipped');
  });
});
