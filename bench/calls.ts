/** What a real call costs ivrd, against a hand-written controller and the switch's own dialplan. */
import { atSteadyRate, CALLS_A_SECOND, delaysOf, faultsOf, type Result } from './real/caller.js';
import type { Controller } from './real/controller.js';
import { CONTENDERS, type Contender } from './real/exchange.js';
import { onEachSwitch, type BenchOptions, type Site } from './real/site.js';
import { percentile, printTable } from './report.js';

const DEFAULT_CALLS = 1000;
/** The contenders take turns, so that a change in the machine's load meets them all. */
const ROUNDS = 8;

interface Tally {
  contender: Contender;
  controller?: Controller;
  results: Result[];
  controllerMs: number;
  switchMs: number;
}

function placeCalls(site: Site, contender: Contender, count: number): Promise<Result[]> {
  return atSteadyRate(count, () => site.call(contender).bargeIn());
}

async function takeTurn(site: Site, tally: Tally, count: number): Promise<void> {
  tally.controllerMs -= (await tally.controller?.cpuMs()) ?? 0;
  tally.switchMs -= site.exchange.cpuMs();
  tally.results.push(...(await placeCalls(site, tally.contender, count)));
  tally.switchMs += site.exchange.cpuMs();
  tally.controllerMs += (await tally.controller?.cpuMs()) ?? 0;
}

function rowOf(tally: Tally, handWritten: Tally): Record<string, string | number> {
  const { contender, controller, results, controllerMs, switchMs } = tally;
  const delays = delaysOf(results);
  return {
    Controller: contender === 'flow' || contender === 'note' ? `ivrd, ${contender}` : contender,
    'CPU ms a call': controller ? controllerMs / results.length : '',
    Ratio: controller ? controllerMs / handWritten.controllerMs : '',
    "Switch's CPU ms": Math.round(switchMs / results.length),
    'Key to prompt ms, p50': Math.round(percentile(delays, 0.5)),
    p95: Math.round(percentile(delays, 0.95)),
    Faults: faultsOf(results),
  };
}

async function measure(site: Site, calls: number): Promise<void> {
  const callsATurn = Math.ceil(calls / ROUNDS);
  const tallies: Tally[] = [];
  for (const contender of CONTENDERS) {
    const controller = contender === 'dialplan' ? undefined : await site.start(contender);
    // Until V8 has optimised a controller, it spends much of its time on doing so.
    if (controller) await placeCalls(site, contender, calls);
    tallies.push({ contender, controller, results: [], controllerMs: 0, switchMs: 0 });
  }
  for (let round = 0; round < ROUNDS; round++) {
    for (const tally of tallies) await takeTurn(site, tally, callsATurn);
  }
  const handWritten = tallies[CONTENDERS.indexOf('hand-written')];
  printTable(
    `${site.title}: ${callsATurn * ROUNDS} calls each, ${CALLS_A_SECOND} a second`,
    tallies.map((tally) => rowOf(tally, handWritten)),
  );
}

export function run(options: BenchOptions): Promise<void> {
  return onEachSwitch(options, (site) => measure(site, options.calls ?? DEFAULT_CALLS));
}
