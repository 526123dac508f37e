import { withStop } from '../../common/signals.js';
import { DEAD_MAN_SECONDS } from '../dead-man.js';
import { backstopSeconds, callerIdOf, dialString } from '../dial-string.js';
import type { DialRequest, RingRequest } from '../leg.js';
import type { Channel } from './channel.js';
import type { AriEvent } from './events.js';
import { bridgeId } from './ids.js';

export interface Dialling {
  caller: Channel;
  target: Channel;
  application: string;
  template: string;
  request: DialRequest;
  stop: AbortSignal;
}

const STILL_RINGING = ['', 'RINGING', 'PROGRESS', 'PROCEEDING'];

function isStasisStart(event: AriEvent): boolean {
  return event.type === 'StasisStart';
}

/** A busy or unknown number often gives no such event; the target's leg just ends. */
function isDialResult(event: AriEvent): boolean {
  return event.type === 'Dial' && !STILL_RINGING.includes(event.dialstatus ?? '');
}

export function ringParameters(
  application: string,
  template: string,
  request: RingRequest,
): object {
  const callerId = callerIdOf(request);
  const variables = {
    // This, and not CALLERID, is what the target sees in From.
    'CONNECTEDLINE(num)': callerId,
    __ivrd_tenant: request.tenant,
    // The dead-man timer, in case ivrd is frozen at the answer.
    'TIMEOUT(absolute)': String(backstopSeconds(request) + DEAD_MAN_SECONDS),
  };
  const endpoint = dialString(template, request.number);
  return { endpoint, app: application, callerId, body: { variables } };
}

function channelParameters({ caller, application, template, request }: Dialling): object {
  return { ...ringParameters(application, template, request), originator: caller.id };
}

/** Rings the target apart from the caller. It enters Stasis when it answers. */
export function originate(dialling: Dialling): Promise<boolean> {
  const { target, request, stop } = dialling;
  return withStop([stop, target.gone], async (signal) => {
    const timeout = backstopSeconds(request);
    const answer = target.expect(isStasisStart, { until: [signal], expectedMs: timeout * 1000 });
    await target.command('originateWithId', { ...channelParameters(dialling), timeout });
    return (await answer) !== undefined;
  });
}

/** Rings the target in a bridge with the caller, who hears its early media. */
export function dialInBridge(dialling: Dialling): Promise<boolean> {
  const { caller, target, request, stop } = dialling;
  return withStop([stop, target.gone], async (signal) => {
    // Dialling before StasisStart is refused now and then.
    const started = target.expect(isStasisStart, { until: [signal] });
    await target.command('create', channelParameters(dialling));
    if (!(await started)) return false;

    const bridge = { bridgeId: bridgeId(caller.id) };
    // A plain mixing bridge would report no keys.
    await caller.ari.request('bridges', 'createWithId', { ...bridge, type: 'mixing,dtmf_events' });
    const channel = `${caller.id},${target.id}`;
    await caller.ari.request('bridges', 'addChannel', { ...bridge, channel });

    const timeout = backstopSeconds(request);
    const result = target.expect(isDialResult, { until: [signal], expectedMs: timeout * 1000 });
    await target.command('dial', { timeout });
    return (await result)?.dialstatus === 'ANSWER';
  });
}
