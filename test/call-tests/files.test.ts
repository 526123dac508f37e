import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { junitXml } from '../../src/call-tests/report/junit.js';
import { addExamples } from '../../src/cli/examples.js';
import { parseSettings } from '../../src/cli/settings.js';
import { PACKAGE_ROOT } from '../../src/common/package-root.js';
import { parseXml } from '../../src/services/http/xml.js';
import { Workspace } from '../cli/workspace.js';
import { assertPasses, runningSite, runPaths, runYaml } from './lab.js';

const EXAMPLES = join(PACKAGE_ROOT, 'examples/tests');
const WELCOME = 'name: ようこそ\ncall: 2021\nsteps:\n  - hear: {welcome}\n';

describe('files of call tests', () => {
  const site = runningSite();
  before(async () => {
    await addExamples(site.service.store, parseSettings({}, site.folder));
    await site.service.store.reload();
  });

  it('are read as people save them', async () => {
    const windows = `\uFEFF${WELCOME.replaceAll('\n', '\r\n')}`;
    for (const encoding of ['utf8', 'utf16le'] as const) {
      assert.match(await assertPasses(site, Buffer.from(windows, encoding)), /^ok {4}ようこそ$/m);
    }
  });

  it('are refused with the cure, in a code page or with spaces that only look right', async () => {
    const said = async (yaml: string | Buffer) => (await runYaml(site, yaml)).output;
    assert.match(await said(Buffer.from('name: Menü', 'latin1')), /UTF-16; save it as UTF-8/);
    assert.match(await said(WELCOME.replace('call: ', 'call:\u00a0')), /yaml:2: it has a no-break/);
    assert.match(await said(WELCOME.replace('  - ', '\u3000- ')), /yaml:4: .* full-width space/);
    await assertPasses(site, WELCOME.replace('ようこそ', 'a\u00a0b'));
  });

  it('are found in folders, and one with a mistake does not stop the others', async () => {
    site.dropFile('all/a.yaml', 'call: 2021\nsteps:\n  - heer: welcome');
    site.dropFile('all/deep/b.YML', WELCOME);
    site.dropFile('all/notes.txt', 'no test');
    const { output } = await runPaths(site, site.path('all'), site.path('all/deep/b.YML'));
    assert.match(output, /all\/a.yaml:3: unknown step "heer"/);
    assert.match(output, /1 passed, 0 failed, 1 could not be read$/);
    await assert.rejects(runPaths(site, site.path('missing')), /there is no file or folder/);
    await assert.rejects(runPaths(site, site.path('sounds')), /there is no .yaml or .yml file/);
  });

  it('are followed by the flows that none of them ran', async () => {
    const output = await assertPasses(site, 'call: 2020\nsteps: [hear: inputprompt]');
    const [line] = /^flows that no test ran: .*/m.exec(output) ?? [''];
    assert.match(line, /"example-balance"/);
    assert.doesNotMatch(line, /"test"/);
  });

  it('run a hundred to a file', async () => {
    const output = await assertPasses(site, Array(100).fill(WELCOME).join('---\n'));
    assert.match(output, /100 passed, 0 failed$/);
  }).timeout(180_000);

  it('give JUnit XML, whatever is in their names', async () => {
    const failing = 'name: "<a> & \\"b\\" \\0"\ncall: 2021\nsteps: [hear: goodbye]';
    const { verdicts } = await runYaml(site, `${WELCOME}---\n${failing}`);
    const [suite] = parseXml(junitXml(verdicts)).children;
    const [passed, failed] = suite.children;
    assert.deepEqual([suite.attributes.get('tests'), suite.attributes.get('failures')], ['2', '1']);
    assert.deepEqual(passed.children, []);
    assert.equal(failed.attributes.get('name'), '<a> & "b" \\u0000');
    assert.match(failed.children[0].attributes.get('message') ?? '', /t.yaml:8: the call ended/);
  });
});

describe('ivrd test', () => {
  const workspace = new Workspace();
  before(() => workspace.run(['init', '--examples']));
  after(() => workspace.remove());

  it("passes the examples' tests", async () => {
    const files = ['2020.yaml', '2021.yaml'].map((name) => join(EXAMPLES, name));
    const { code, stdout } = await workspace.run(['test', ...files]);
    assert.match(stdout, /flow "test": 5 of 5 modules reached\n5 passed, 0 failed\n$/);
    assert.equal(code, 0);
  });

  it('exits with 1 on a failure, and writes JUnit XML', async () => {
    workspace.write('tests/a.yaml', 'call: 2021\nsteps: [hear: goodbye]');
    const { code, stdout } = await workspace.run(['test', 'tests', '--junit', 'out/junit.xml']);
    assert.equal(code, 1);
    assert.match(stdout, /tests\/a.yaml:2: the call ended before this happened/);
    assert.match(readFileSync(workspace.path('out/junit.xml'), 'utf8'), /failures="1"/);
  });
});
