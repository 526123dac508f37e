import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../../src/common/package-root.js';
import { Workspace } from '../cli/workspace.js';
import { ApiClient, PASSWORD } from './lab.js';

describe('ivrd user', function () {
  this.timeout(180_000);
  const workspace = new Workspace();
  after(() => workspace.remove());

  function user(args: string, input = '') {
    const command = [join(PACKAGE_ROOT, 'dist/src/cli/main.js'), 'user', ...args.split(' ')];
    return spawnSync(process.execPath, command, {
      cwd: workspace.folder,
      env: {},
      input,
      encoding: 'utf8',
    });
  }

  it('manages the accounts of a running ivrd, which began with only a set-up link', async () => {
    const { output } = await workspace.serve();
    const [, url] = /(http:\S+)\/setup#[\w-]{43}\n/.exec(output) ?? assert.fail(output);

    assert.match(user('add ann').stderr, /no password was given/);
    assert.equal(user('add ann --role viewer --tenant Acme', 'first password\n').status, 0);
    assert.match(user('list').stdout, /^ann +viewer +tenant acme\n$/);
    assert.equal(user('password ANN', PASSWORD).status, 0);
    const browser = new ApiClient(url, { 'x-requested-with': 'ivrd', connection: 'close' });
    assert.equal((await browser.post('/login', { name: 'ann', password: PASSWORD })).name, 'ann');

    const token = user('token ann --days 1').stdout.trim();
    const program = new ApiClient(url, { authorization: `Bearer ${token}`, connection: 'close' });
    assert.deepEqual(await program.get('/tenants'), ['acme']);
    assert.equal(user('remove ann').status, 0);
    assert.equal((await program.send('GET', '/tenants')).status, 401);
  });
});
