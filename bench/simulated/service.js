import { createWriteStream } from 'node:fs';
import process from 'node:process';
import { setTimeout as sleep } from 'node:timers/promises';
import { createLog } from '../../dist/src/cli/log.js';
import { startService } from '../../dist/src/cli/service.js';
import { loadSettings } from '../../dist/src/cli/settings.js';
import { DEFINITIONS } from './programs.js';

export { processorMs } from '../../dist/src/common/processor-time.js';

/** All that `ivrd serve` runs, with its trace and its log on. */
export let service;

export async function start() {
  const settings = loadSettings();
  service = await startService(settings, createLog('info', createWriteStream('ivrd.log')));
  await service.store.saveDefinitions(DEFINITIONS, { replace: true });
}

/** Once the trace is written and garbage is collected. */
export async function settledMemory() {
  await service.store.flush();
  for (let round = 0; round < 3; round++) {
    globalThis.gc();
    await sleep(100);
  }
  return process.memoryUsage();
}
