/**
 * How much runaway scripts delay another call: `npx tsx bench/runaway-scripts.ts`, after a build.
 * A bystander's script waits 5 ms again and again, and each round's lateness is measured.
 */
import { cpus, loadavg } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../src/common/errors.js';
import { DEFAULT_LIMITS } from '../src/common/limits.js';
import { ScriptEngine } from '../src/scripting/engine.js';
import { HostObject } from '../src/scripting/sandbox.js';

const WAIT_MS = 5;
const AT_ONCE = [1, 8];
/** Half a second of spinning shows the same as the default two. */
const LIMITS = { ...DEFAULT_LIMITS, scriptBusyMs: 500 };

const RUNAWAYS = {
  nothing: 'ivr.pause(300)',
  'endless loop': 'for (;;);',
  'large allocations': 'for (var list = []; ; ) list.push("x".repeat(100000))',
  'small allocations': 'for (var list = null; ; ) list = { list }',
  recursion: '(function f() { f() })()',
  'regular expression': '/(a+)+$/.test("a".repeat(60) + "b")',
  'one built-in': '[].indexOf.call({ length: 2 ** 50 }, 1)',
};

const engine = await ScriptEngine.start(LIMITS);

/** Resolves to what ended the script. */
async function run(source: string, ivr: HostObject): Promise<string> {
  const sandbox = engine.open({ findNote: () => undefined, now: Date.now });
  try {
    await sandbox.runBody('bench', source, { ivr });
    return 'its end';
  } catch (error) {
    return /IVRD_\w+|RangeError/.exec(messageOf(error))?.[0] ?? messageOf(error);
  } finally {
    sandbox.close();
  }
}

async function measure(source: string, atOnce: number): Promise<Record<string, unknown>> {
  const delays: number[] = [];
  let isOver = false;
  // On a loaded machine this says more than the clock does.
  let mostProcessorMs = 0;
  let usage = process.cpuUsage();
  let roundBegan: number | undefined;
  async function round(): Promise<boolean> {
    const now = performance.now();
    if (roundBegan) delays.push(Math.max(0, now - roundBegan - WAIT_MS));
    const { user, system } = process.cpuUsage(usage);
    if (roundBegan) mostProcessorMs = Math.max(mostProcessorMs, (user + system) / 1000);
    usage = process.cpuUsage();
    roundBegan = now;
    if (isOver) return false;
    await sleep(WAIT_MS);
    return true;
  }
  const ivr = new HostObject('IVR', { blocking: { round, pause: (ms) => sleep(Number(ms)) } });

  const bystander = run('while (ivr.round());', ivr);
  await sleep(50);
  const endings = await Promise.all(Array.from({ length: atOnce }, () => run(source, ivr)));
  isOver = true;
  await bystander;

  delays.sort((one, other) => one - other);
  const at = (share: number): number =>
    Math.round(delays[Math.ceil(share * delays.length) - 1] ?? 0);
  return {
    'p95 ms': at(0.95),
    'worst ms': at(1),
    'worst CPU ms': Math.round(mostProcessorMs),
    'ended by': [...new Set(endings)].join(', '),
  };
}

// Until V8 has optimised QuickJS, everything is several times slower.
for (const source of Object.values(RUNAWAYS)) await measure(source, 1);

for (const [script, source] of Object.entries(RUNAWAYS)) {
  for (const atOnce of AT_ONCE) {
    console.log(JSON.stringify({ script, atOnce, ...(await measure(source, atOnce)) }));
  }
}
console.log(
  `${cpus().length} × ${cpus()[0]?.model}, load ${loadavg()[0]}, Node ${process.version}`,
);
