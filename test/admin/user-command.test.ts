import assert from 'node:assert/strict';
import { spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { createInterface } from 'node:readline';
import { IVRD, Workspace } from '../cli/workspace.js';
import { ApiClient, PASSWORD } from './lab.js';

describe('ivrd user', function () {
  this.timeout(180_000);
  const workspace = new Workspace();
  let server: ChildProcess | undefined;
  after(() => {
    server?.kill('SIGKILL');
    workspace.remove();
  });

  /** With no deadline of its own, since a busy machine starts ivrd slowly. */
  async function serveUntilLink() {
    const env = { IVRD_ESL_LISTEN: '127.0.0.1:0', IVRD_HTTP_LISTEN: '127.0.0.1:0' };
    server = spawn(process.execPath, [IVRD, 'serve'], {
      cwd: workspace.folder,
      env,
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    for await (const line of createInterface({ input: server.stdout as NodeJS.ReadableStream })) {
      if (line.includes('/setup#')) return line;
    }
    assert.fail('ivrd ended without a set-up link');
  }

  function user(args: string, input = '') {
    const command = [IVRD, 'user', ...args.split(' ')];
    return spawnSync(process.execPath, command, {
      cwd: workspace.folder,
      env: {},
      input,
      encoding: 'utf8',
    });
  }

  it('manages the accounts of a running ivrd, which began with only a set-up link', async () => {
    const output = await serveUntilLink();
    const [, url] = /(http:\S+)\/setup#[\w-]{43}$/.exec(output) ?? assert.fail(output);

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
