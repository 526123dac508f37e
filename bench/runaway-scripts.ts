/** How much runaway scripts delay another call, whose note takes a key every 5 ms. */
import { percentile, printTable, verdict } from './report.js';
import { withIvrd, type IvrdProcess } from './simulated/ivrd-process.js';

const AT_ONCE = [1, 8];
/** Half a second of spinning shows the same as the default two. */
const SETTINGS = { IVRD_LIMIT_SCRIPT_BUSY_MS: '500' };

const RUNAWAYS: [name: string, statements: string, targetMs: number][] = [
  ['None', "ivr.playAndInput('', 1, 300, '')", 50],
  ['Endless loop', 'for (;;);', 50],
  ['Large allocations', 'for (var list = []; ; ) list.push("x".repeat(100000))', 50],
  ['Small allocations', 'for (var list = null; ; ) list = { list }', 50],
  ['Recursion', '(function f() { f() })()', 50],
  ['Regular expression', '/(a+)+$/.test("a".repeat(60) + "b")', 100],
  ['One built-in', '[].indexOf.call({ length: 2 ** 50 }, 1)', 100],
];

interface Result {
  delays: { ms: number; cpuMs: number }[];
  errors: string[];
}

async function measure(ivrd: IvrdProcess): Promise<Record<string, string | number>[]> {
  // Until V8 has optimised QuickJS, everything is several times slower.
  for (const [, statements] of RUNAWAYS) await ivrd.ask('runAway', statements, 1);

  const rows = [];
  for (const [name, statements, targetMs] of RUNAWAYS) {
    for (const atOnce of AT_ONCE) {
      const { delays, errors } = await ivrd.ask<Result>('runAway', statements, atOnce);
      const times = delays.map(({ ms }) => Math.max(ms, 0));
      const causes = errors.map((message) => /IVRD_\w+|RangeError/.exec(message)?.[0] ?? message);
      rows.push({
        Script: name,
        'At once': atOnce,
        'p95, ms': Math.round(percentile(times, 0.95)),
        'Worst, ms': Math.round(Math.max(...times)),
        // On a loaded machine this says more than the clock does.
        'Worst CPU, ms': Math.round(Math.max(...delays.map(({ cpuMs }) => cpuMs))),
        'Target, ms': targetMs,
        Holds: verdict(Math.max(...times) < targetMs),
        'Ended by': [...new Set(causes)].join(', '),
      });
    }
  }
  return rows;
}

export async function run(): Promise<void> {
  printTable('Delay that runaway scripts add to another call', await withIvrd(measure, SETTINGS));
}
