/** Whether thousands of real calls leave anything behind, in ivrd or in the switch. */
import { setTimeout as sleep } from 'node:timers/promises';
import { atSteadyRate, faultsOf } from './real/caller.js';
import { onEachSwitch, type BenchOptions, type Site } from './real/site.js';
import { printTable } from './report.js';

const DEFAULT_CALLS = 5000;
const STAGES = 5;
/** For the last calls' rows to be written, and their channels to go. */
const SETTLE_MS = 2000;
const MEBIBYTE = 2 ** 20;

async function soak(site: Site, calls: number): Promise<void> {
  const controller = await site.start('note');
  const callsAStage = Math.ceil(calls / STAGES);
  const rows = [];
  for (let stage = 1; stage <= STAGES; stage++) {
    const results = await atSteadyRate(callsAStage, () => site.call('note').bargeIn());
    await sleep(SETTLE_MS);
    const { rss, heapUsed, files, handles } = await controller.holdings();
    rows.push({
      Calls: stage * callsAStage,
      'RSS MiB': Math.round(rss / MEBIBYTE),
      'Heap MiB': heapUsed / MEBIBYTE,
      'Open files': files,
      Handles: handles,
      Channels: await site.exchange.switch.channelCount(),
      Faults: faultsOf(results),
    });
  }
  printTable(`${site.title}: what is left after each ${callsAStage} calls`, rows);
}

export function run(options: BenchOptions): Promise<void> {
  return onEachSwitch(options, (site) => soak(site, options.calls ?? DEFAULT_CALLS));
}
