import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { pack, shop, unpack } from '../flows/bivr-samples.js';
import { Workspace } from './workspace.js';

describe('ivrd import and export', function () {
  this.timeout(120_000);
  let site: Workspace;
  beforeEach(() => (site = new Workspace()));
  afterEach(() => site.remove());

  it("take a tenant's archive in, and give it back", async () => {
    site.write('Shop.BIVR', pack(shop()));
    const imported = await site.run(['import', 'Shop.BIVR', '--tenant', 'acme']);
    assert.equal(imported.code, 0, imported.stderr);
    assert.match(imported.stdout, /^created flow "shop\$Main"$/m);
    assert.match(imported.stdout, /^Templates still needed:\n {2}Crm\$Look up$/m);
    assert.match(imported.stdout, /^Flows still needed:\n {2}shop\$Sales$/m);

    site.write('out/a.bivr', 'older');
    const exported = await site.run(['export', 'out/a.bivr', '--tenant', 'acme']);
    assert.match(exported.stdout, /1 flow, 2 templates, 1 icon/);
    assert.deepEqual(unpack(readFileSync(site.path('out/a.bivr'))), shop());
    assert.deepEqual(readdirSync(site.path('out')), ['a.bivr']);
  });

  it('accept spoken text when the site has a speech engine', async () => {
    site.write('hello.js', 'function main(ivr) { ivr.play("{tts:Hello}"); }');
    const { stdout } = await site.run(['import', 'hello.js'], { IVRD_TTS_ENGINE: 'espeak-ng' });
    assert.equal(stdout, 'created note "hello"\n');
  });

  it('import nothing if one file has an error, unless forced', async () => {
    site.write('good.js', Buffer.from('// café\r\nfunction main() {}', 'latin1'));
    site.write('bad.js', 'function main( {');
    const command = ['import', 'good.js', 'bad.js', '--encoding', 'windows-1252'];
    const refused = await site.run(command);
    assert.equal(refused.code, 1);
    assert.match(refused.stdout, /note "bad"/);
    assert.match(refused.stderr, /nothing was imported/);
    assert.deepEqual(site.sql('SELECT name FROM notes'), []);

    assert.equal((await site.run([...command, '--force'])).code, 0);
    assert.deepEqual(site.sql('SELECT name, source FROM notes ORDER BY id'), [
      { name: 'good', source: '// café\nfunction main() {}' },
      { name: 'bad', source: 'function main( {' },
    ]);
  });
});
