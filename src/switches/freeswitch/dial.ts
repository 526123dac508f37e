import { randomUUID } from 'node:crypto';
import { backstopSeconds, callerIdOf, dialString } from '../dial-string.js';
import type { DialRequest, RingRequest } from '../leg.js';
import { repeatStop } from '../repeat-stop.js';
import type { Channel } from './channel.js';
import { cancelCommand } from './dead-man.js';

// Not a file: one that FreeSWITCH could not open would fail the whole transfer.
const RINGING_TONE = '%(2000,4000,440,480)';

export interface Dialling {
  caller: Channel;
  target: Channel;
  template: string;
  request: DialRequest;
  stop: AbortSignal;
}

interface Destination {
  target: { uuid: string };
  template: string;
  request: RingRequest;
}

export function destinationOf({ target, template, request }: Destination, extra: string[]): string {
  const callerId = callerIdOf(request);
  const variables = [
    `origination_uuid=${target.uuid}`,
    `originate_timeout=${backstopSeconds(request)}`,
    `origination_caller_id_number=${callerId}`,
    `origination_caller_id_name=${callerId}`,
    `ivrd_tenant=${request.tenant}`,
    ...extra,
  ];
  if (/(^|[}\]>])loopback\//.test(template)) {
    // Left alone, a loopback channel offers the far end only L16.
    variables.push('absolute_codec_string=^^:PCMU:PCMA', 'export_vars=absolute_codec_string');
  }
  return `{${variables.join()}}${dialString(template, request.number)}`;
}

/** Rings the target apart from the caller, and parks it when it answers. */
export async function originate(dialling: Dialling): Promise<boolean> {
  const { caller, target, request, stop } = dialling;
  const { socket } = caller;
  // Without ignore_early_media, a 183 would count as an answer.
  const destination = destinationOf(dialling, ['ignore_early_media=true']);
  const jobId = randomUUID();
  const job = caller.expect('originate', (event) => event.getHeader('Job-UUID') === jobId, {
    until: [],
    expectedMs: backstopSeconds(request) * 1000,
  });
  void socket.command(`filter Job-UUID ${jobId}`);
  // The socket's own bgapi would keep the caller from the fall-back, should ivrd die meanwhile.
  await socket.api(`bgapi uuid:${jobId} originate ${destination} &park()`);
  const result = await repeatStop(job, stop, () => target.kill('ORIGINATOR_CANCEL'));
  return result?.getBody().startsWith('+OK') ?? false;
}

/** Rings the target with the caller listening in. The switch connects them at the answer. */
export async function bridge(dialling: Dialling): Promise<boolean> {
  const { caller, target, request, stop } = dialling;
  // From the answer on, the two must talk on even if ivrd is frozen and never gets to its join.
  const destination = destinationOf(dialling, [
    `api_on_answer_ivrd_1='${cancelCommand(caller.uuid)}'`,
    `api_on_answer_ivrd_2='uuid_setvar ${caller.uuid} socket_resume false'`,
  ]);
  await caller.setVariables({
    continue_on_fail: 'true',
    hangup_after_bridge: 'true',
    ringback: RINGING_TONE,
    transfer_ringback: RINGING_TONE,
  });
  const outcome = caller.bridge(destination, target, backstopSeconds(request) * 1000);
  const answered = await repeatStop(outcome, stop, () => target.kill('ORIGINATOR_CANCEL'));
  if (!answered) await caller.setVariables({ continue_on_fail: '', hangup_after_bridge: '' });
  return answered;
}
