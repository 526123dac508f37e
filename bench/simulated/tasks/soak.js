import { readdirSync } from 'node:fs';
import process from 'node:process';
import { expectOutcome, hangUp, placeCall, repeat, typeKeys } from '../callers.js';
import { processorMs, service, settledMemory } from '../service.js';

const AT_ONCE = 50;
const KINDS = [
  ['note', typeKeys, 'completed'],
  ['note', hangUp, 'caller-hung-up'],
  ['long-note', typeKeys, 'completed'],
  ['java-note', typeKeys, 'completed'],
  ['transfer-note', typeKeys, 'transferred'],
  ['failing-note', typeKeys, 'failed'],
  ['unparsable-note', typeKeys, 'failed'],
  ['flow', typeKeys, 'completed'],
  ['flow', hangUp, 'caller-hung-up'],
  ['script-flow', typeKeys, 'completed'],
  ['transfer-flow', typeKeys, 'transferred'],
  ['failing-flow', typeKeys, 'failed'],
  ['no-such-extension', typeKeys, 'failed'],
];

/** Places `count` calls of every kind in turn, and tells what the process holds afterwards. */
export async function placeMixedCalls(count) {
  const began = processorMs();
  await repeat(count, AT_ONCE, (index) => {
    const [extension, whenAsked, outcome] = KINDS[index % KINDS.length];
    return expectOutcome(placeCall(extension, whenAsked), outcome, extension);
  });
  const cpuMs = (processorMs() - began) / count;
  const { rss, heapUsed } = await settledMemory();
  const [{ rows }] = await service.store.dataSource.query('SELECT COUNT(*) AS `rows` FROM calls');
  return {
    cpuMs,
    rss,
    heap: heapUsed,
    handles: process.getActiveResourcesInfo().length,
    files: readdirSync('/dev/fd').length,
    sandboxes: service.scripts.openSandboxes,
    liveCalls: service.controller.liveCalls,
    storedCalls: rows,
    lostRows: service.store.backlog.lost,
  };
}
