import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { ESLint } from 'eslint';
import { IMPORTS, LIBRARIES } from '../eslint.config.js';

const PAGE = readFileSync('docs/architecture.md', 'utf8');

describe('the import directions', () => {
  const linter = new ESLint({
    ruleFilter: ({ ruleId }) => ruleId === 'ivrd/import-directions',
    overrideConfig: { languageOptions: { parserOptions: { projectService: false } } },
  });

  async function objections(file: string, code: string) {
    const [{ messages }] = await linter.lintText(code, { filePath: `src/${file}` });
    return messages.map(({ message }) => message.replace('; see docs/architecture.md.', ''));
  }

  it('are the same on the page and in the linter', () => {
    const rows = [...PAGE.matchAll(/^\| `([\w-]+)\/` *\|.*\|(.*)\|$/gm)].map(([, folder, cell]) => {
      const names = [...cell.matchAll(/`(.+?)`/g)].map(([, name]) => name);
      return [folder, names.length > 0 ? names : cell.trim() || []];
    });
    assert.deepEqual(rows, Object.entries(IMPORTS));

    const libraries = [...PAGE.matchAll(/^\| ([\w-]+) *\| `(\S+\.ts)`/gm)];
    assert.deepEqual(
      libraries.map((row) => row.slice(1)),
      Object.entries(LIBRARIES),
    );
  });

  it('allow no cycle', () => {
    const earlier: string[] = [];
    for (const [folder, allowed] of Object.entries(IMPORTS)) {
      for (const name of Array.isArray(allowed) ? allowed : []) {
        assert.ok(earlier.includes(name), `${folder} names ${name}, which is not above it`);
      }
      earlier.push(folder);
    }
  });

  it('hold for every form of import', async () => {
    const forms = [
      "import { a } from '../../call/ivr.js';",
      "import type { A } from '../../call/ivr.js';",
      "import '../../store/../call/ivr.js';",
      "export { a } from '../../call/ivr.js';",
      "export * from '../../call/ivr.js';",
      "await import('../../call/ivr.js');",
      'await import(`../../call/ivr.js`);',
      "type A = import('../../call/ivr.js').Ivr;",
    ];
    for (const code of forms) {
      assert.deepEqual(await objections('store/reload/a.ts', code), [
        'store/ may not import call/ivr.js',
      ]);
      assert.deepEqual(await objections('queues/deep/a.ts', code), []);
    }
  });

  const refusals: [file: string, code: string, objection: RegExp][] = [
    ['flows/a.ts', "import '../jobs/a.js';", /flows\/ may not import jobs/],
    ['admin/a.ts', "import '../doctor/a.js';", /admin\/ may not import doctor/],
    ['cli/a.ts', "import '../../test/lab/until.js';", /may not import \.\.\/test/],
    ['novel/a.ts', '', /novel\/ has no row/],
    ['designer/A.tsx', "import { a } from '../admin/server.js';", /only types from admin/],
    ['designer/A.tsx', "import type { A } from '../store/store.js';", /may not import store/],
    ['switches/freeswitch/a.ts', "import type { A } from 'modesl';", /connection.ts may load/],
    ['cli/a.ts', "createRequire(import.meta.url)('ari-client/lib/client.js');", /ari.ts may load/],
  ];
  for (const [file, code, objection] of refusals) {
    it(`refuse ${code || 'anything'} in ${file}`, async () => {
      assert.match((await objections(file, code)).join(), objection);
    });
  }
});
