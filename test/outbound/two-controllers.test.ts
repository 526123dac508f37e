import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createConnection, type Connection } from 'mysql2/promise';
import { startService } from '../../src/cli/service.js';
import { parseSettings } from '../../src/cli/settings.js';
import { Asterisk, missingAsterisk } from '../lab/asterisk.js';
import { FreeSwitch, missingFreeSwitch } from '../lab/freeswitch.js';
import { missingMariaDb } from '../lab/mariadb.js';
import { freeTcpPort } from '../lab/ports.js';
import { describeRequiring } from '../lab/requires.js';
import { Callees } from '../lab/sip/index.js';
import { eventually, until } from '../lab/until.js';
import { mariaDb } from '../store/site.js';

const MAIN = fileURLToPath(new URL('../../src/cli/main.ts', import.meta.url));
const HANGS_UP = { start: 'end', modules: { end: { type: 'Disconnect' } } };

type Start = (lab: { sharedDir: string; calleePort: number }) => Promise<Asterisk | FreeSwitch>;

function suite(startSwitch: Start) {
  let folder: string;
  let phones: Callees;
  let pbx: Asterisk | FreeSwitch;
  let database: Connection;
  let common: Record<string, string>;
  const cleanUps: (() => unknown)[] = [];

  const select = async (sql: string) => (await database.query(sql))[0] as Record<string, never>[];
  const states = () => select('SELECT status, attempts, cause FROM outbound_calls ORDER BY id');
  const environmentOf = (name: string) => ({ ...common, IVRD_ARI_APP: name, IVRD_DATA_DIR: name });

  async function startController(name: string) {
    const lines: string[] = [];
    const keep = (line: string) => lines.push(line);
    const log = { debug: keep, info: keep, warn: keep, error: keep };
    const service = await startService(parseSettings(environmentOf(name), folder), log);
    cleanUps.push(() => service.stop(AbortSignal.abort()));
    await until('the switch', () => service.diallers.every(({ connected }) => connected));
    return { count: (text: string) => lines.filter((line) => line.includes(text)).length };
  }

  before(async function () {
    this.timeout(120_000);
    folder = realpathSync(mkdtempSync(join(tmpdir(), 'ivrd-outbound-')));
    phones = await Callees.listen();
    const uri = await (await mariaDb()).createDatabase();
    pbx = await startSwitch({ sharedDir: folder, calleePort: phones.port });
    common = {
      ...(pbx instanceof Asterisk ? { IVRD_ARI_URL: pbx.ariUrl } : { IVRD_ESL_URL: pbx.eslUrl }),
      IVRD_DATABASE_URL: uri,
      IVRD_ESL_LISTEN: '127.0.0.1:0',
      IVRD_HTTP_LISTEN: '127.0.0.1:0',
      IVRD_OUTBOUND_RATE: '50',
      IVRD_OUTBOUND_CALLS: '8',
    };
    await startController('setup');
    database = await createConnection({ uri });
    await database.query("INSERT INTO flows (name, definition) VALUES ('end', ?)", [
      JSON.stringify(HANGS_UP),
    ]);
    await select("INSERT INTO extensions (number, type, flow) VALUES ('3000', 'flow', 'end')");
    await cleanUps.pop()?.();
  });
  afterEach(async () => {
    for (const cleanUp of cleanUps.splice(0)) await cleanUp();
    for (const phone of phones.calls.splice(0)) phone.hangUp();
    await select('DELETE FROM outbound_calls');
  });
  after(async () => {
    database?.destroy();
    await pbx?.stop();
    await phones?.close();
    rmSync(folder, { recursive: true, force: true });
  });

  it('share 200 rows, with no duplicate and none missed', async function () {
    this.timeout(120_000);
    const controllers = [await startController('one'), await startController('two')];
    const numbers = Array.from({ length: 200 }, (_, index) => String(1000 + index));
    await database.query('INSERT INTO outbound_calls (number, extension, max_attempts) VALUES ?', [
      numbers.map((number) => [number, '3000', 3]),
    ]);
    const answerAll = () => {
      for (const phone of phones.calls) phone.answer();
      return phones.calls.filter(({ ended }) => ended).length >= numbers.length;
    };
    await until('200 calls', answerAll, 90_000);

    const recorded = `SELECT count(*) AS count FROM outbound_calls AS o JOIN calls ON calls.id = call_id
      WHERE status = 'answered' AND attempts = 1 AND caller = o.number AND outcome = 'completed'`;
    await eventually(() => select(recorded), [{ count: 200 }]);
    assert.deepEqual(phones.calls.map(({ number }) => number).sort(), numbers);
    for (const { count } of controllers) {
      assert.ok(count('was answered') > 20);
      assert.equal(count('ended: completed'), count('was answered'));
    }
    await eventually(() => pbx.channelCount(), 0);
  });

  it("take up a killed controller's rows only when their leases have run out", async function () {
    this.timeout(120_000);
    const env = { PATH: process.env.PATH, ...environmentOf('doomed') };
    const args = ['--import', import.meta.resolve('tsx'), MAIN, 'serve'];
    const doomed = spawn(process.execPath, args, { cwd: folder, env, stdio: 'ignore' });
    cleanUps.push(() => doomed.kill('SIGKILL'));
    await select(`INSERT INTO outbound_calls (number, extension, max_attempts, retry_delay, ring_timeout)
      VALUES ('1', '3000', 2, 0, 3000), ('2', '3000', 1, 0, 3000)`);
    await until('two phones to ring', () => phones.calls.length === 2, 60_000);
    doomed.kill('SIGKILL');
    await once(doomed, 'exit');
    for (const phone of phones.calls) phone.ring();

    await startController('heir');
    await until('the switch to give up', () => phones.calls.every(({ ended }) => ended));
    const held = 'SELECT id FROM outbound_calls WHERE claimed_until > UTC_TIMESTAMP(3)';
    assert.deepEqual([(await select(held)).length, phones.calls.length], [2, 2]);

    // In place of waiting for the rest of the lease.
    await select('UPDATE outbound_calls SET claimed_until = UTC_TIMESTAMP(3)');
    await until('a second attempt', () => phones.calls.length === 3);
    phones.calls[2].answer();
    await eventually(states, [
      { status: 'answered', attempts: 2, cause: null },
      { status: 'failed', attempts: 1, cause: 'interrupted' },
    ]);
  });
}

describeRequiring(
  'two controllers on MariaDB and real Asterisk',
  missingMariaDb() ?? missingAsterisk(),
  () => suite((lab) => Asterisk.start(lab)),
);

// Nothing listens at the dialplan's own address, so each call has to find its controller.
describeRequiring(
  'two controllers on MariaDB and real FreeSWITCH',
  missingMariaDb() ?? missingFreeSwitch(),
  () => suite(async (lab) => FreeSwitch.start({ ...lab, eslPort: await freeTcpPort() })),
  { optional: true },
);
