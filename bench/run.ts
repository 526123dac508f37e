/** `npm run bench -- [NAME]...`. docs/performance.md has the figures and their method. */
import { spawnSync } from 'node:child_process';
import { cpus, loadavg, totalmem } from 'node:os';
import { Argument, Option, program } from 'commander';
import { loopbackOnly } from '../test/lab/setup/loopback-only.js';
import type { BenchOptions } from './real/site.js';

const BENCHMARKS = ['calls', 'held', 'real-soak', 'memory', 'soak', 'scale', 'runaway-scripts'];

interface Benchmark {
  run(options: BenchOptions): Promise<void>;
}

async function runAll(names: string[], options: BenchOptions): Promise<void> {
  const gibibytes = Math.round(totalmem() / 2 ** 30);
  console.log(`${cpus().length} × ${cpus()[0]?.model}, ${gibibytes} GiB, Node ${process.version}`);
  console.log(`Load average before the run: ${loadavg()[0]?.toFixed(2)}`);
  for (const name of names.includes('all') ? BENCHMARKS : names) {
    const benchmark = (await import(`./${name}.js`)) as Benchmark;
    await benchmark.run(options);
  }
}

/** Runs this script again where there is only loopback. False if that cannot be done, or is done. */
function runOnLoopback(): boolean {
  const namespace = process.env.BENCH_ON_LOOPBACK ? undefined : loopbackOnly();
  if (!namespace) return false;
  const [unshare, ...flags] = namespace;
  const self = [process.execPath, ...process.execArgv, ...process.argv.slice(1)];
  const env = { ...process.env, BENCH_ON_LOOPBACK: 'true' };
  process.exitCode = spawnSync(unshare, [...flags, ...self], { stdio: 'inherit', env }).status ?? 1;
  return true;
}

program
  .name('npm run bench --')
  .addArgument(new Argument('[name...]').choices([...BENCHMARKS, 'all']).default(['calls']))
  .addOption(new Option('--switch <name>', 'only this one').choices(['asterisk', 'freeswitch']))
  .option('--calls <count>', 'how many real calls to measure, or to hold', Number)
  .option('--profile <folder>', "save each controller's CPU profile there")
  .action(async (names: string[], options: BenchOptions) => {
    if (!runOnLoopback()) await runAll(names, options);
  });
await program.parseAsync();
