import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { findProgram } from '../programs.js';
import { ROOT, startMocha } from './mocha.js';

const TOTALS = /^(\d+) passed, (\d+) failed, (\d+) skipped$/;
const USES_A_SWITCH = /missingAsterisk|missingFreeSwitch|describeOnEverySwitch/;

interface Lane {
  files: string[];
  /** Real audio must not wait for the processor, so the other suites give way. */
  givesWay: boolean;
}

/** Real calls mostly wait, and the other suites mostly compute, so they run side by side. */
function planLanes(): Lane[] {
  const files = readdirSync(join(ROOT, 'test'), { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.test.ts'))
    .map((file) => join('test', file))
    .sort();
  const calls = files.filter((file) => USES_A_SWITCH.test(readFileSync(join(ROOT, file), 'utf8')));
  const others = files.filter((file) => !calls.includes(file));
  const half = (list: string[], which: number) => list.filter((_, index) => index % 2 === which);
  return [0, 1].flatMap((which) => [
    { files: half(calls, which), givesWay: false },
    { files: half(others, which), givesWay: true },
  ]);
}

/** The first lane prints as it goes, and each of the others when its turn has come. */
export async function runInLanes(namespace: string[]): Promise<number> {
  const nice = findProgram('nice');
  const totals = [0, 0, 0];
  const skipped: string[] = [];
  const failures: string[] = [];
  let failed = false;

  const lanes = planLanes().map(({ files, givesWay }) => {
    const prefix = givesWay && nice ? [nice, ...namespace] : namespace;
    const child = startMocha(prefix, files, ['ignore', 'pipe', 'inherit']);
    const lane = { closed: once(child, 'close'), held: [] as string[], live: false };
    createInterface({ input: child.stdout as NodeJS.ReadableStream }).on('line', (line) => {
      const counts = TOTALS.exec(line)?.slice(1);
      if (counts) counts.forEach((count, index) => (totals[index] += Number(count)));
      else if (line.startsWith('Not run: ')) skipped.push(line);
      else if (line.startsWith('Failed: ')) failures.push(line);
      else if (lane.live) console.log(line);
      else lane.held.push(line);
    });
    return lane;
  });

  for (const lane of lanes) {
    if (lane.held.length > 0) console.log(lane.held.join('\n'));
    lane.live = true;
    const [code] = await lane.closed;
    failed ||= code !== 0;
  }
  // Last, because a log viewer may keep only the end.
  for (const line of [...skipped, ...failures]) console.log(line);
  if (failed && totals[1] === 0) console.log('A test process failed outside any test; see above.');
  console.log(`${totals[0]} passed, ${totals[1]} failed, ${totals[2]} skipped`);
  return failed ? 1 : 0;
}
