import { describeLimit } from '../common/limits.js';
import type { Log } from '../common/log.js';
import type { IncomingCall } from '../switches/leg.js';
import type { CallServices } from './context.js';
import type { CallEvent, Emit } from './events.js';
import type { Route } from './route.js';

const ERRORS_KEPT_OVER_LIMIT = 10;

export interface ReportedCall {
  id: string;
  incoming: IncomingCall;
  route: Route;
  observe?: Emit;
}

/** Opens a call's trace, and returns the function that sends its events there and to the log. */
export function reportCall(
  { id, incoming, route, observe }: ReportedCall,
  { clock, limits, journal, log }: CallServices & { log: Log },
): Emit {
  const { tenant, number: extension, callerNumber: caller } = route;
  const fields = { call: id, tenant, extension };
  const onSwitch = { switch: incoming.switchName, switchCallId: incoming.leg.id };
  const trace = journal.startCall({
    id,
    tenant,
    extension,
    caller,
    ...onSwitch,
    startedAt: new Date(clock.now()),
  });

  const report = (event: CallEvent): void => {
    const at = new Date(clock.now());
    trace.event(at, event);
    if (event.type === 'answer') trace.answered(at);
    if (event.type === 'log') log[event.level](event.message, fields);
    if (event.type === 'error') log.error(event.message, fields);
    if (event.type === 'end') {
      trace.end(at, event.outcome);
      const message = `call from ${caller || 'an unknown number'} ended: ${event.outcome}`;
      log.info(message, { call: id, tenant, extension, ...onSwitch });
    }
    observe?.(event);
  };

  // A script that logs in a loop must not fill the disk. How the call ended is always kept.
  let count = 0;
  let errorsOverLimit = 0;
  let hasEnded = false;
  return (event) => {
    // A program that was cut off may still report.
    if (hasEnded) return;
    hasEnded = event.type === 'end';
    count++;
    if (count === limits.callEvents + 1) {
      const limit = describeLimit(limits, 'callEvents');
      report({ type: 'error', message: `the call's further events are left out: ${limit}` });
    }
    const kept =
      count <= limits.callEvents ||
      event.type === 'end' ||
      (event.type === 'error' && ++errorsOverLimit <= ERRORS_KEPT_OVER_LIMIT);
    if (kept) report(event);
  };
}
