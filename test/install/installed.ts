import assert from 'node:assert/strict';
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { MIGRATIONS } from '../../migrations/index.js';
import { PACKAGE_ROOT } from '../../src/common/package-root.js';
import { openSqlite, type SqliteDatabase } from '../../src/common/sqlite.js';
import { until } from '../lab/until.js';
import { run } from './npm.js';

export interface Installed {
  /** The link that npm made. */
  command: string;
  root: string;
  /** Where the user works. */
  site: string;
}

/** What a new user does first. Each step builds on the one before. */
export function itWorksAsInstalled({ command, root, site }: Installed) {
  const env = { PATH: process.env.PATH };
  const ivrd = async (...args: string[]) => (await run(site, command, args, env)).stdout;
  let server: ChildProcess | undefined;

  async function call(...args: string[]) {
    const lines = (await ivrd('call', ...args, '--json')).trim().split('\n');
    return lines.map((line) => JSON.parse(line));
  }

  function withDatabase<Result>(use: (database: SqliteDatabase) => Result) {
    const database = openSqlite(join(site, 'data/ivrd.sqlite'), { fileMustExist: true });
    try {
      return use(database);
    } finally {
      database.close();
    }
  }

  after(() => server?.kill('SIGKILL'));

  it('runs every migration at init', async () => {
    copyFileSync(join(root, '.env.example'), join(site, '.env'));
    assert.match(await ivrd('init', '--examples'), /\b2020\b/);
    const applied = withDatabase((database) =>
      database.prepare('SELECT name FROM ivrd_migrations').pluck().all(),
    );
    assert.equal(applied.length, MIGRATIONS.length);
  });

  it('takes a call to 2020', async () => {
    const events = await call('2020', '--keys', '101#', '--answers', '101');
    const { files } = events.find(({ type }) => type === 'play');
    assert.deepEqual(files, [join(site, 'sounds/inputprompt.ul')]);
    assert.equal(events.at(-1).outcome, 'transferred');
  });

  it('runs a note that plays a built-in prompt', async () => {
    withDatabase((database) =>
      database.exec(`
        INSERT INTO notes (name, source) VALUES ('sorry', 'function f(ivr) { ivr.play("{apology}"); }');
        INSERT INTO extensions (number, type, note, function_name) VALUES ('3000', 'script', 'sorry', 'f');`),
    );
    const events = await call('3000');
    const [file] = events.find(({ type }) => type === 'play').files;
    assert.ok(file.startsWith(join(root, 'sounds/builtin/en/apology.')), file);
    assert.deepEqual(
      events.filter(({ type }) => type === 'error'),
      [],
    );
    assert.equal(events.at(-1).outcome, 'completed');
  });

  it('serves the designer, and stops at SIGTERM', async () => {
    const ports = { IVRD_ESL_LISTEN: '127.0.0.1:0', IVRD_HTTP_LISTEN: '127.0.0.1:0' };
    const child = spawn(command, ['serve'], { cwd: site, env: { ...env, ...ports } });
    server = child;
    let log = '';
    child.stdout.on('data', (text) => (log += text));
    child.stderr.on('data', (text) => (log += text));
    const closed = once(child, 'close');
    const isListening = () => log.includes('listening for FreeSWITCH');
    await until('ivrd to listen', () => isListening() || child.exitCode !== null, 120_000);
    assert.ok(isListening(), log);

    const url = /the web app is at (\S+)/.exec(log)?.[1] ?? '';
    const page = await (await fetch(url, { headers: { accept: 'text/html' } })).text();
    assert.match(page, /<div id="app">/);
    const script = /<script [^>]*src="(\/assets\/[^"]+\.js)"/.exec(page)?.[1];
    assert.ok(script, page);
    const reply = await fetch(new URL(script, url));
    assert.match(reply.headers.get('content-type') ?? '', /javascript/);
    assert.equal(await reply.text(), readFileSync(join(root, 'dist/designer', script), 'utf8'));

    child.kill('SIGTERM');
    assert.deepEqual(await closed, [0, null], log);
  });

  it('has the dialplans, the unit, the declarations and every built-in prompt', () => {
    const prompts = filesIn(PACKAGE_ROOT, 'sounds/builtin').filter((file) => !file.endsWith('.ts'));
    const dialplans = ['dialplan/asterisk.conf', 'dialplan/freeswitch.xml'];
    for (const file of [...dialplans, 'examples/ivrd.service', 'ivr.d.ts', ...prompts]) {
      const isSame = readFileSync(join(root, file)).equals(readFileSync(join(PACKAGE_ROOT, file)));
      assert.ok(isSame, file);
    }
  });

  it('has nothing that only a checkout needs', () => {
    const unwanted = ['src', 'test', 'bench', 'examples/demo', 'sounds/builtin/generate.ts'];
    assert.deepEqual(
      unwanted.filter((path) => existsSync(join(root, path))),
      [],
    );
    assert.deepEqual(
      filesIn(root, 'dist').filter((file) => file.endsWith('.map')),
      [],
    );
  });
}

function filesIn(root: string, folder: string) {
  return readdirSync(join(root, folder), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name).slice(root.length + 1));
}
