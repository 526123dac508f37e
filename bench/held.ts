/** Holds many real calls at once, whose phones send RTP, and then has each caller key in. */
import { setTimeout as sleep } from 'node:timers/promises';
import { PACKET_MS } from '../test/lab/sip/rtp.js';
import { Udp } from '../test/lab/sip/udp.js';
import { atSteadyRate, delaysOf, faultsOf } from './real/caller.js';
import type { Contender } from './real/exchange.js';
import { onEachSwitch, type BenchOptions, type Site } from './real/site.js';
import { percentile, printTable } from './report.js';

const DEFAULT_CALLS = 500;
/** Long enough for every call's dead-man timer to need renewing. */
const HOLD_MS = 30_000;

async function hold(
  site: Site,
  contender: Contender,
  count: number,
): Promise<Record<string, string | number>> {
  const controller = contender === 'dialplan' ? undefined : await site.start(contender);
  const callers = await atSteadyRate(count, () => site.call(contender));
  const controllerMs = (await controller?.cpuMs()) ?? 0;
  const switchMs = site.exchange.cpuMs();
  const packets = Udp.packetsSent;
  await sleep(HOLD_MS);
  const share = (ms: number): string => `${Math.round((100 * ms) / HOLD_MS)}%`;
  const whileHeld = {
    Held: callers.filter((caller) => caller.isHeld).length,
    "Controller's CPU": controller ? share((await controller.cpuMs()) - controllerMs) : '',
    "Switch's CPU": share(site.exchange.cpuMs() - switchMs),
    // A saturated machine leaves the phones too little time to send it all.
    'RTP sent': share(((Udp.packetsSent - packets) * PACKET_MS) / count),
  };
  const results = await atSteadyRate(count, (index) => callers[index].answerMenu());
  return {
    Controller: contender === 'note' ? 'ivrd, note' : contender,
    ...whileHeld,
    'All keys right': delaysOf(results).length,
    'Key to prompt ms, p95': Math.round(percentile(delaysOf(results), 0.95)),
    Faults: faultsOf(results),
  };
}

export function run(options: BenchOptions): Promise<void> {
  const count = options.calls ?? DEFAULT_CALLS;
  return onEachSwitch(options, async (site) => {
    const rows = [];
    for (const contender of ['note', 'hand-written', 'dialplan'] as const) {
      rows.push(await hold(site, contender, count));
    }
    printTable(`${site.title}: ${count} calls at once`, rows);
  });
}
