/** Whether anything grows over 100,000 simulated calls of mixed kinds. */
import { printTable, verdict } from './report.js';
import { withIvrd } from './simulated/ivrd-process.js';

const MIB = 1024 * 1024;
const ROUNDS = 10;
const CALLS_A_ROUND = 10_000;
const WARM_UP_ROUNDS = 2;

interface Reading {
  cpuMs: number;
  rss: number;
  heap: number;
  handles: number;
  files: number;
  sandboxes: number;
  liveCalls: number;
  storedCalls: number;
  lostRows: number;
}

/** With the growth that is put down to noise. A leak of 30 bytes a call exceeds the heap's. */
const MEASURES: [title: string, read: (reading: Reading) => number, noise: number][] = [
  ['Heap, MiB', ({ heap }) => heap / MIB, 2],
  ['RSS, MiB', ({ rss }) => rss / MIB, 16],
  ['Handles and timers', ({ handles }) => handles, 2],
  ['Open files', ({ files }) => files, 0],
  ['Sandboxes', ({ sandboxes }) => sandboxes, 0],
  ['Live calls', ({ liveCalls }) => liveCalls, 0],
];

export async function run(): Promise<void> {
  const readings: Reading[] = [];
  await withIvrd(async (ivrd) => {
    while (readings.length < ROUNDS) {
      readings.push(await ivrd.ask('placeMixedCalls', CALLS_A_ROUND));
    }
  });
  const warm = readings.slice(WARM_UP_ROUNDS - 1);
  const last = readings[ROUNDS - 1];
  if (last.storedCalls !== ROUNDS * CALLS_A_ROUND || last.lostRows > 0) {
    throw new Error(`${last.storedCalls} calls were stored, and ${last.lostRows} rows lost`);
  }

  const after = (rounds: number): string =>
    `After ${(rounds * CALLS_A_ROUND).toLocaleString('en-US')}`;
  printTable(
    'Simulated calls of mixed kinds',
    MEASURES.map(([title, read, noise]) => ({
      Measure: title,
      [after(WARM_UP_ROUNDS)]: read(warm[0]),
      [after(ROUNDS / 2)]: read(readings[ROUNDS / 2 - 1]),
      [after(ROUNDS)]: read(last),
      'Highest after warm-up': Math.max(...warm.map(read)),
      'May grow by': noise,
      Flat: verdict(read(last) - read(warm[0]) <= noise),
    })),
  );
  console.log(`\nThe last round took ${last.cpuMs.toFixed(2)} ms of CPU a call.`);
}
