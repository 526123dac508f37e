/** Holds many real calls at once, with RTP from every phone, and then has each caller key in. */
import { setTimeout as sleep } from 'node:timers/promises';
import { atSteadyRate, delaysOf, faultsOf } from './real/caller.js';
import type { Contender } from './real/exchange.js';
import { onEachSwitch, type BenchOptions, type Site } from './real/site.js';
import { percentile, printTable } from './report.js';

const DEFAULT_CALLS = 500;
/** Long enough for every call's dead-man timer to need renewing. */
const HOLD_MS = 30_000;
/** Of arrivals, and of answers. On two cores FreeSWITCH has no time for more while it holds the rest. */
const PER_SECOND = { Asterisk: 25, FreeSWITCH: 10 };

async function hold(
  site: Site,
  contender: Exclude<Contender, 'hand-written'>,
  count: number,
): Promise<Record<string, string | number>> {
  const controller = contender === 'dialplan' ? undefined : await site.start(contender);
  const rate = PER_SECOND[site.exchange.name];
  const callers = await atSteadyRate(count, () => site.call(contender), rate);
  const controllerMs = (await controller?.cpuMs()) ?? 0;
  const switchMs = site.exchange.cpuMs();
  await sleep(HOLD_MS);
  const share = (ms: number): string => `${Math.round((100 * ms) / HOLD_MS)}%`;
  const whileHeld = {
    Held: callers.filter((caller) => caller.isHeld).length,
    "ivrd's CPU": controller ? share((await controller.cpuMs()) - controllerMs) : '',
    "Switch's CPU": share(site.exchange.cpuMs() - switchMs),
  };
  const results = await atSteadyRate(count, (index) => callers[index].answerMenu(), rate);
  return {
    Controller: controller ? `ivrd, ${contender}` : contender,
    ...whileHeld,
    'All keys right': delaysOf(results).length,
    'Key to prompt ms, p95': Math.round(percentile(delaysOf(results), 0.95)),
    Faults: faultsOf(results),
  };
}

export function run(options: BenchOptions): Promise<void> {
  const count = options.calls ?? DEFAULT_CALLS;
  return onEachSwitch(options, async (site) => {
    const rows = [await hold(site, 'note', count), await hold(site, 'dialplan', count)];
    printTable(`${site.title}: ${count} calls at once`, rows);
  });
}
