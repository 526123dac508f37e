// `npm run demo`: the examples behind a real Asterisk, on loopback, in a folder that is then deleted.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { messageOf } from '../../src/common/errors.js';
import { aborted } from '../../src/common/signals.js';
import { missingAsterisk } from '../../test/lab/asterisk.js';
import { installWhatIsMissing } from '../../test/lab/setup/install.js';
import { startAsterisk, stopAsterisk } from './asterisk.js';
import { instructions } from './instructions.js';
import { Ivrd } from './ivrd.js';

const NO_ASTERISK =
  'there is no Asterisk; install it (apt install asterisk on Ubuntu), or run this as root on ' +
  'Debian, which fetches one into ~/.cache/ivrd';

async function demo(folder: string, stop: AbortSignal): Promise<void> {
  console.log('Starting Asterisk and ivrd...');
  const asterisk = await startAsterisk(folder);
  const ivrd = new Ivrd(folder, asterisk.ariUrl);
  try {
    const stopped = aborted(stop);
    const designer = await Promise.race([ivrd.start(), stopped]);
    if (!designer) return;
    console.log(instructions({ folder, designer, sipPort: asterisk.sipPort }));
    await Promise.race([ivrd.showLog(), stopped]);
  } finally {
    console.log('\nStopping...');
    ivrd.hideLog();
    await stopAsterisk(asterisk);
    await ivrd.stop();
  }
}

async function main(): Promise<void> {
  installWhatIsMissing('Asterisk');
  if (missingAsterisk()) throw new Error(NO_ASTERISK);

  const stopping = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => stopping.abort());
  process.stdout.on('error', () => stopping.abort());
  const folder = mkdtempSync(join(tmpdir(), 'ivrd-demo-'));
  try {
    await demo(folder, stopping.signal);
  } finally {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

await main().catch((error: unknown) => {
  console.error(`demo: ${messageOf(error)}`);
  process.exitCode = 1;
});
