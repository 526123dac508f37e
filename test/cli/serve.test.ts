import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { Asterisk, missingAsterisk } from '../lab/asterisk.js';
import type { Phone } from '../lab/phone.js';
import { describeRequiring } from '../lab/requires.js';
import { Callees, placeCall } from '../lab/sip/index.js';
import { toneWav } from '../lab/tones.js';
import { until } from '../lab/until.js';
import { Workspace } from './workspace.js';

describe('ivrd init and serve', () => {
  let site: Workspace;
  beforeEach(() => (site = new Workspace()));
  afterEach(() => site.remove());

  it('keeps what the site has changed when init is repeated', async () => {
    await site.run(['init', '--examples']);
    site.sql("UPDATE notes SET source = 'mine'");
    site.write('sounds/welcome.ul', 'mine');
    assert.equal((await site.run(['init', '--examples'])).code, 0);
    assert.deepEqual(site.sql('SELECT DISTINCT source FROM notes'), [{ source: 'mine' }]);
    assert.equal(readFileSync(site.path('sounds/welcome.ul'), 'utf8'), 'mine');
  });

  it('reads .env as Windows saves it, below the environment', async () => {
    site.write('.env', Buffer.from('\ufeffIVRD_DATA_DIR=d\r\nIVRD_SOUNDS_DIR=s\r\n', 'utf16le'));
    await site.run(['init'], { IVRD_SOUNDS_DIR: 'prompts' });
    const made = ['d/ivrd.sqlite', 'prompts', 's'].map((name) => existsSync(site.path(name)));
    assert.deepEqual(made, [true, true, false]);
  });

  it('reports a bad setting in one line', async () => {
    assert.deepEqual(await site.run(['serve'], { IVRD_ESL_LISTEN: 'everywhere' }), {
      code: 1,
      stdout: '',
      stderr: 'ivrd: IVRD_ESL_LISTEN must look like 127.0.0.1:8084\n',
    });
  });

  it('empties the temp folder at start, but not when its port is taken', async () => {
    site.write('data/temp/-/old.wav', '');
    const server = await site.serve({}, ['--examples']);
    assert.ok(!existsSync(site.path('data/temp/-/old.wav')));
    assert.equal(site.sql("SELECT * FROM extensions WHERE number = '2021'").length, 1);

    site.write('data/temp/-/live.wav', '');
    const address = /FreeSWITCH on (\S+)/.exec(server.output)?.[1] ?? '';
    const second = await site.run(['serve'], { IVRD_ESL_LISTEN: address });
    assert.match(second.stderr, /^ivrd: cannot listen .*IVRD_ESL_LISTEN.*EADDRINUSE.*\n$/);
    assert.ok(existsSync(site.path('data/temp/-/live.wav')));

    server.child.kill('SIGTERM');
    assert.deepEqual(await server.exited, [0, null]);
  });
});

describeRequiring('ivrd serve with real Asterisk', missingAsterisk(), () => {
  let site: Workspace;
  let callees: Callees;
  let asterisk: Asterisk;
  before(async () => {
    site = new Workspace();
    site.write('sounds/long.wav', toneWav(500, 80_000));
    await site.run(['init']);
    callees = await Callees.listen();
    asterisk = await Asterisk.start({ sharedDir: site.folder, calleePort: callees.port });
    // So that no caller is freed by the timer.
    await asterisk.cli('dialplan set global ivrd_dead_man 600');
  });
  after(async () => {
    await asterisk?.stop();
    await callees.close();
    site.remove();
  });

  async function serve() {
    const server = await site.serve({ IVRD_ARI_URL: asterisk.ariUrl, IVRD_LOG_LEVEL: 'debug' });
    await until('ivrd to connect', () => server.output.includes('connected to Asterisk'), 60_000);
    return server;
  }
  const call = (number: string) => placeCall({ port: asterisk.sipPort, number });
  const hears = (phone: Phone) => until('the prompt', () => phone.heard[0]?.sound === 500);

  it('runs a note that was added by SQL, and lets its call finish at SIGTERM', async () => {
    const server = await serve();
    const logged = server.output.length;
    site.addScript('7000', 'ivr.getLogger().info("got 100%s\\n" + ivr.play("{long}"));');
    await until('the reload', () => server.output.includes('Read the table extensions', logged));
    const caller = call('7000');
    await hears(caller);

    server.child.kill('SIGTERM');
    await until('the drain', () => server.output.includes('waiting for 1 live call'));
    const late = call('7000');
    await until('the late call to end', () => late.ended);
    assert.equal(late.responses.at(-1)?.status, 503);

    await caller.press('5');
    assert.deepEqual(await server.exited, [0, null]);
    assert.match(server.output, / info got 100%s\\n5 call=[\da-f-]{36} /);
    const outcomes = site.sql('SELECT outcome FROM calls ORDER BY started_at');
    assert.deepEqual(outcomes, [{ outcome: 'completed' }, { outcome: 'failed' }]);
  });

  it('frees the callers of a killed controller when the next one starts', async () => {
    site.addScript('7001', 'ivr.play("{long}");');
    const killed = await serve();
    const caller = call('7001');
    await hears(caller);
    killed.child.kill('SIGKILL');
    await killed.exited;

    const next = await serve();
    await until('the caller to be freed', () => caller.ended);
    assert.match(next.output, /releasing channels without a controller: 1/);
  });
});
