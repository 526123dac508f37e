import { foldName } from '../../common/tenant.js';
import { textOf } from '../../store/cells.js';
import type { FindFlow } from './live-flow.js';
import type { CallPath, CallStatus, StoredEvent } from './schemas.js';

/** Events that happen only while the caller is there, or as they leave. */
const CONTACTS = new Set(['progress', 'answer', 'play', 'keys', 'record', 'transfer', 'dequeue']);
const LONGEST_RESULT = 200;

/** The way that a caller took through each flow. What ran after a hang-up is no part of it. */
export function pathsOf(events: StoredEvent[], status: CallStatus, findFlow: FindFlow): CallPath[] {
  const interrupted = status === 'caller-hung-up' ? interruptedIn(events, findFlow) : undefined;
  const paths = new Map<string, CallPath>();

  for (const event of events.filter(isModule)) {
    const flow = findFlow(textOf(event.data.flow));
    const name = textOf(event.data.name);
    const next = textOf(event.data.next);
    const result = textOf(event.data.result).slice(0, LONGEST_RESULT);
    const failed = event.data.failed ? true : undefined;
    const path = paths.get(foldName(flow.name)) ?? { flow: flow.name, visited: [], taken: [] };

    if (interrupted && event.seq >= interrupted.seq) {
      // A module that had called the interrupted flow finishes later, but was running too.
      const wasReached = path.taken.at(-1)?.to === name;
      const isJump = flow.typeOf(name)?.name === 'Jump to Flow';
      const wasRunning = event === interrupted || wasReached || isJump;
      if (!wasRunning || path.hungUpAt !== undefined) continue;
      path.hungUpAt = name;
    } else if (next) {
      path.taken.push({ from: name, to: next, result, failed });
    }
    path.visited.push({ name, result, failed });
    paths.set(foldName(flow.name), path);
  }
  return [...paths.values()];
}

/** No event marks a hang-up, and a flow runs on after one. So: the last module with the caller. */
function interruptedIn(events: StoredEvent[], findFlow: FindFlow): StoredEvent | undefined {
  const neededCaller = (event: StoredEvent): boolean | undefined =>
    isModule(event) &&
    findFlow(textOf(event.data.flow)).typeOf(textOf(event.data.name))?.needsCaller;
  const last = events.findLast((event) => CONTACTS.has(event.type) || neededCaller(event));
  return events.find((event) => isModule(event) && event.seq >= (last?.seq ?? 0));
}

function isModule({ type }: StoredEvent): boolean {
  return type === 'module';
}
