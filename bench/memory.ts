/** What a waiting call adds to the whole process. Each row has a process of its own. */
import { printTable, verdict } from './report.js';
import { withIvrd } from './simulated/ivrd-process.js';

const TARGET_KIB = 200;
const COUNTS = [1000, 10_000];
const PROGRAMS = {
  note: 'Note of 5 lines',
  'long-note': 'Note of 300 lines',
  'java-note': 'Note that uses Java',
  flow: 'Flow',
  'script-flow': 'Flow with a script',
};

export async function run(): Promise<void> {
  const rows = [];
  for (const [extension, program] of Object.entries(PROGRAMS)) {
    for (const count of COUNTS) {
      const { rss, heap } = await withIvrd((ivrd) =>
        ivrd.ask<{ rss: number; heap: number }>('holdCalls', extension, count),
      );
      rows.push({
        Program: program,
        'Waiting calls': count,
        'RSS a call, KiB': Math.round(rss / 1024),
        "Node's heap in that, KiB": Math.round(heap / 1024),
        [`At most ${TARGET_KIB} KiB`]: verdict(rss / 1024 <= TARGET_KIB),
      });
    }
  }
  printTable('Memory for each waiting call', rows);
}
