/** Run by full-disk.test.ts, in a private mount namespace. */
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  closeSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { IVRD } from '../cli/workspace.js';
import { toneWav } from '../lab/tones.js';
import { describeOnBothSwitches, eventually, hears, TONES } from './plant.js';

const DISK_BYTES = 8 * 1024 * 1024;

const SCRIPT = `
  ivr.play("{question}");
  ivr.getLogger().info("longer than the log's last block has room for ".repeat(200));
  ivr.play("{fresh}");
  var file = ivr.record(ivr.getRID() + ".wav", 700, "#");
  ivr.getLogger().info(file ? "recorded" : "not recorded");
  ivr.play("{thanks}");`;

describeOnBothSwitches('A full disk', (plant) => {
  const path = (name: string) => plant.site.path(join('data', name));

  async function serveWithLogOnDisk() {
    const log = openSync(path('ivrd.log'), 'a');
    const child = spawn(process.execPath, [IVRD, 'serve'], {
      cwd: plant.site.folder,
      env: { IVRD_ESL_LISTEN: '127.0.0.1:0', IVRD_HTTP_LISTEN: '127.0.0.1:0', ...plant.settings },
      stdio: ['ignore', log, log],
    });
    closeSync(log);
    plant.server = {
      child,
      exited: once(child, 'exit'),
      get output() {
        return readFileSync(path('ivrd.log'), 'utf8');
      },
    };
    await plant.ready();
  }

  async function finish(caller) {
    caller.speak(1000);
    await caller.press('1');
    await hears(caller, 'thanks');
    await eventually('the call to end', () => caller.ended);
    return caller.heard.some(({ sound }) => sound === TONES.fresh);
  }

  before(async () => {
    mkdirSync(path(''));
    execFileSync('mount', ['-t', 'tmpfs', '-o', `size=${DISK_BYTES}`, 'tmpfs', path('')]);
    await plant.site.run(['init']);
    plant.site.write('sounds/fresh.wav', toneWav(TONES.fresh, 400));
    plant.site.addScript('7400', SCRIPT);
    plant.site.addScript('7401', 'ivr.play("{thanks}");');
    await serveWithLogOnDisk();
    // This converts the prompt, while there is room.
    await hears(plant.call('7401'), 'thanks');
  });
  after(async () => {
    await plant.stopServing();
    execFileSync('umount', ['--lazy', path('')]);
  });

  it('costs the recording and a new prompt, but not the call or its trace', async () => {
    const caller = await plant.liveCall('7400');
    await plant.reaches('ivrd_journal_waiting_rows', 0);
    assert.throws(() => writeFileSync(path('filler'), Buffer.alloc(DISK_BYTES)), /ENOSPC/);
    assert.equal(await finish(caller), false);
    await plant.reaches('ivrd_database_up', 0);
    assert.equal((await plant.readiness()).code, 200);

    rmSync(path('filler'));
    await plant.reaches('ivrd_calls_live', 0);
    await plant.reaches('ivrd_journal_waiting_rows', 0);
    const events = plant.site.sql(
      `SELECT type, data FROM call_events JOIN calls ON calls.id = call_id
       WHERE extension = '7400' AND outcome = 'completed' ORDER BY seq`,
    );
    const [prompt, recording] = events.filter(({ type }) => type === 'error');
    assert.match(prompt.data, /Cannot play .*fresh\.wav: ENOSPC/);
    assert.match(recording.data, /could not record/);
    assert.ok(events.some(({ data }) => data.includes('not recorded')));
    assert.deepEqual(readdirSync(path('recordings')), []);
  });

  it('needs no restart once there is room: prompts, recordings and the log all work', async () => {
    // A look-up that failed is remembered for up to this long.
    await sleep(2000);
    assert.equal(await finish(await plant.liveCall('7400')), true);
    assert.equal(readdirSync(path('recordings')).length, 1);
    assert.match(plant.server.output, / info recorded call=/);
    assert.doesNotMatch(plant.server.output, /not recorded/);
  });
});
