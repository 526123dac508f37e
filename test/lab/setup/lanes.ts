import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { findProgram } from '../programs.js';
import { Lane, type FileReport } from './lane.js';
import { ROOT } from './mocha.js';

const USES_A_SWITCH =
  /missingAsterisk|missingFreeSwitch|describeOnEverySwitch|describeOnBothSwitches/;

/** Signs of a long file, longest first. Those go first, so that short ones even out the end. */
const SIGNS_OF_LENGTH = [/\/scenarios\//, /describeInBrowser/, /Workspace/, /MariaDb|describeApi/];

export function allTestFiles() {
  return readdirSync(join(ROOT, 'test'), { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.test.ts'))
    .map((file) => join('test', file))
    .sort();
}

function plan(files: string[]) {
  const ranked = files.map((file) => {
    const source = readFileSync(resolve(ROOT, file), 'utf8');
    const rank = [...SIGNS_OF_LENGTH, /^/].findIndex((sign) => sign.test(source));
    return { file, rank, usesSwitch: USES_A_SWITCH.test(source) };
  });
  ranked.sort((one, other) => one.rank - other.rank);
  return {
    calls: ranked.filter(({ usesSwitch }) => usesSwitch).map(({ file }) => file),
    others: ranked.filter(({ usesSwitch }) => !usesSwitch).map(({ file }) => file),
  };
}

class Tally {
  readonly totals = [0, 0, 0];
  readonly skipped: string[] = [];
  readonly failures: string[] = [];

  constructor(private readonly print: (text: string) => void) {}

  add(file: string, heading: string, { lines, counts }: FileReport) {
    const shown = [heading];
    for (const line of lines) {
      if (line.startsWith('Not run: ')) this.skipped.push(line);
      else if (line.startsWith('Failed: ')) this.failures.push(line);
      else if (line !== '') shown.push(line);
    }
    this.print(`${shown.join('\n')}\n`);
    if (counts) counts.forEach((count, index) => (this.totals[index] += count));
    else this.fail(`${file}: its process ended; see above`);
    if (counts?.every((count) => count === 0)) this.fail(`${file}: it has no tests`);
  }

  fail(message: string) {
    this.failures.push(`Failed: ${message}`);
    this.totals[1]++;
  }

  /** Last, because a log viewer may keep only the end. */
  sumUp() {
    const [passed, failed, skipped] = this.totals;
    for (const line of [...this.skipped, ...this.failures]) this.print(line);
    this.print(`${passed} passed, ${failed} failed, ${skipped} skipped`);
    return failed === 0 ? 0 : 1;
  }
}

/** Takes files from a list that other lanes take from too, until it is empty. */
async function work(name: string, files: string[], prefix: string[], tally: Tally) {
  let lane: Lane | undefined;
  for (let file = files.shift(); file; file = files.shift()) {
    lane ??= new Lane(prefix);
    const start = performance.now();
    const report = await lane.run(file);
    const seconds = Math.round((performance.now() - start) / 1000);
    tally.add(file, `${file} (lane ${name}, ${seconds} s)`, report);
    if (!report.counts) lane = undefined;
  }
  if (lane && !(await lane.close())) tally.fail(`lane ${name}, after its last file; see above`);
}

/** Real calls mostly wait, and the other suites mostly compute, so they run side by side. */
export async function runInLanes(files: string[], namespace: string[], print = console.log) {
  const { calls, others } = plan(files);
  const tally = new Tally(print);
  // Real audio must not wait for the processor.
  const nice = findProgram('nice');
  const givingWay = nice ? [nice, ...namespace] : namespace;

  const callLanes = ['1', '2'].map((name) => work(name, calls, namespace, tally));
  const otherLanes = ['3', '4'].map((name) => work(name, others, givingWay, tally));
  const helper = Promise.all(callLanes).then(() => work('5', others, givingWay, tally));
  await Promise.all([...otherLanes, helper]);
  return tally.sumUp();
}
