import assert from 'node:assert/strict';
import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { PACKAGE_ROOT } from '../../src/common/package-root.js';
import { openSqlite } from '../../src/common/sqlite.js';
import { missingAsterisk } from '../lab/asterisk.js';
import { dyingWithUs, missingProgram } from '../lab/programs.js';
import { describeRequiring } from '../lab/requires.js';
import { until } from '../lab/until.js';
import { Baresip } from './baresip.js';

const HUM_HZ = 1700;

describeRequiring(
  'npm run demo, with baresip',
  missingAsterisk() ?? missingProgram('baresip'),
  function () {
    this.timeout(300_000);
    let temp: string;
    let phone: Baresip;
    let demo: ChildProcessWithoutNullStreams;
    let output = '';

    before(async () => {
      temp = mkdtempSync(join(tmpdir(), 'ivrd-'));
      const [program, ...args] = dyingWithUs([
        process.execPath,
        '--import=tsx',
        'examples/demo/run.ts',
      ]);
      // A setting of the user's must not reach the demo.
      const env = { ...process.env, TMPDIR: temp, IVRD_DATABASE_URL: 'mysql://127.0.0.1:1/real' };
      demo = spawn(program, args, { cwd: PACKAGE_ROOT, env, detached: true });
      demo.stdout.on('data', (text) => (output += text));
      demo.stderr.on('data', (text) => (output += text));
      phone = new Baresip();
      await phone.start(HUM_HZ);
      await until('the demo', () => output.includes('Ctrl+C') || demo.exitCode !== null, 85_000);
    });
    after(async () => {
      demo.kill('SIGKILL');
      await phone.stop();
      rmSync(temp, { recursive: true, force: true, maxRetries: 3 });
    });

    const printed = (pattern: RegExp) => pattern.exec(output)?.[0] ?? assert.fail(output);

    function hears(sound: string | number) {
      // Each look decodes the whole call, so it is not done often.
      const hasHeard = () => sleep(300).then(() => phone.heard.some((each) => each === sound));
      return until(`baresip to hear ${sound}`, hasHeard, 40_000).catch((cause) => {
        throw new Error(`${cause.message}\n${output}\n${phone.log}`);
      });
    }

    function transfers() {
      const file = join(printed(/(?<=Folder: +)\S+/), 'data/ivrd.sqlite');
      const database = openSqlite(file, { readonly: true });
      const sql = "SELECT caller, extension FROM calls WHERE outcome = 'transferred'";
      const rows = database.prepare(sql).all();
      database.close();
      return rows;
    }

    it('serves the designer at the address that it prints', async () => {
      const page = await fetch(printed(/http:\S+/), { headers: { connection: 'close' } });
      assert.match(await page.text(), /<title>ivrd/);
    });

    it('plays a prompt, takes keys, and transfers to an echo', async () => {
      phone.command('dial', printed(/sip:2020@\S+/));
      await hears('speech');
      phone.command('sndcode', '101#');
      await hears(HUM_HZ);
      await until('the call to be stored', () => transfers().length > 0);
      assert.deepEqual(transfers(), [{ caller: '5550100', extension: '2020' }]);
    });

    it('hangs up and leaves nothing at Ctrl+C', async () => {
      const exited = once(demo, 'exit');
      // A terminal signals the whole group.
      process.kill(-(demo.pid as number), 'SIGINT');
      assert.deepEqual(await exited, [0, null]);
      await until('baresip to be hung up on', () => phone.log.includes('CALL_CLOSED'));
      const left = readdirSync(temp).filter((name) => name.startsWith('ivrd'));
      assert.deepEqual(left, []);
      await assert.rejects(fetch(printed(/http:\S+/)));
    });
  },
);
