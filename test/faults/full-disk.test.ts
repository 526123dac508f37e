import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { tmpdir } from 'node:os';
import { text } from 'node:stream/consumers';
import { missingAsterisk } from '../lab/asterisk.js';
import { describeRequiring } from '../lab/requires.js';
import { startMocha } from '../lab/setup/mocha.js';

const PRIVATE_MOUNTS = ['unshare', '--mount'];

function missingMounts() {
  const [program, ...args] = [...PRIVATE_MOUNTS, 'mount', '-t', 'tmpfs', 'tmpfs', tmpdir()];
  return spawnSync(program, args).status === 0 ? undefined : 'no mount namespace can be made';
}

// ivrd and the switch must see the same small disk, so their tests run in a namespace of their own.
describeRequiring(
  'A full disk',
  missingAsterisk() ?? missingMounts(),
  () => {
    it('passes the tests of full-disk.ts', async function () {
      this.timeout(300_000);
      const mocha = startMocha(
        PRIVATE_MOUNTS,
        ['test/faults/full-disk.ts'],
        ['ignore', 'pipe', 'inherit'],
      );
      const [output, [code]] = await Promise.all([text(mocha.stdout), once(mocha, 'exit')]);
      assert.equal(code, 0, output);
      assert.match(output, /^[1-9]\d* passed, 0 failed/m);
    });
  },
  { optional: true },
);
