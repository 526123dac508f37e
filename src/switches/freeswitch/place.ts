import { randomUUID } from 'node:crypto';
import { realClock } from '../../common/clock.js';
import { aborted, withStop } from '../../common/signals.js';
import { Stop } from '../../common/stop.js';
import { SWITCH_PATIENCE_MS } from '../base-leg.js';
import { ringCauseOf } from '../causes.js';
import { backstopSeconds } from '../dial-string.js';
import type { OnAnswer, Unplaced } from '../dialler.js';
import type { RingRequest } from '../leg.js';
import { repeatStop } from '../repeat-stop.js';
import { destinationOf } from './dial.js';
import type { EventSocket } from './event-socket.js';
import { PLACED, type FreeSwitchServer } from './server.js';

const LOOK_EVERY_MS = 200;

export interface Placing {
  socket: EventSocket;
  /** Works again after a reconnection, unlike `socket`. */
  api: (line: string) => Promise<string>;
  server: FreeSwitchServer;
  /** The address of `server`, so that the call comes to this controller and no other. */
  callback: string;
  template: string;
  request: RingRequest;
  stop: AbortSignal;
}

/** Places a call that has no caller. At the answer it goes to the dialplan's context ivrd. */
export async function place(placing: Placing, onAnswer: OnAnswer): Promise<Unplaced | undefined> {
  const uuid = randomUUID();
  const arrival = new Stop();
  const stopExpecting = placing.server.expect(uuid, (leg) => {
    arrival.abort('arrived');
    return onAnswer(leg);
  });
  let unplaced: Unplaced;
  try {
    unplaced = await ring(placing, uuid, arrival.signal);
  } finally {
    stopExpecting();
  }
  if (arrival.signal.aborted) return undefined;
  await placing.api(`uuid_kill ${uuid} ORIGINATOR_CANCEL`);
  return unplaced;
}

/** Resolves to what went wrong, which means nothing if the call has arrived. */
async function ring(placing: Placing, uuid: string, arrived: AbortSignal): Promise<Unplaced> {
  const { api, stop, callback } = placing;
  const result = await repeatStop(originate(placing, uuid, arrived), stop, () =>
    api(`uuid_kill ${uuid} ORIGINATOR_CANCEL`),
  );
  if (result === undefined || result === '-ERR SYSTEM_SHUTDOWN') {
    // The phone may ring on without this connection, and its answer comes on another.
    await withStop([stop, arrived], aborted);
    return { cause: 'switch-lost' };
  }
  if (stop.aborted) return { cause: 'stopped' };
  if (!result.startsWith('+OK')) {
    const detail = result.replace(/^-ERR /, '');
    // A dialplan's bridge does not pass on "no answer": it goes on, and runs out of actions.
    return { cause: detail === 'NORMAL_CLEARING' ? 'no-answer' : ringCauseOf(detail), detail };
  }

  for (let waitedMs = 0; waitedMs < SWITCH_PATIENCE_MS; waitedMs += LOOK_EVERY_MS) {
    await realClock.sleep(LOOK_EVERY_MS, arrived);
    if (arrived.aborted || (await api(`uuid_exists ${uuid}`)) === 'false') break;
  }
  const detail = `if that recurs, FreeSWITCH lacks the context ivrd or cannot reach ${callback} (IVRD_ESL_CALLBACK)`;
  return { cause: 'dropped', detail };
}

/** Resolves to `+OK…` or `-ERR cause`; to nothing if the call arrives or the socket closes first. */
async function originate(
  { socket, template, request, callback }: Placing,
  uuid: string,
  arrived: AbortSignal,
): Promise<string | undefined> {
  const destination = destinationOf({ target: { uuid }, template, request }, [
    'ignore_early_media=true',
    `ivrd_socket=${callback}`,
    `ivrd_placed=${uuid}`,
    // This channel is the IVR's caller, so it has to last as long as the call.
    'loopback_bowout=false',
  ]);
  const job = socket.events.next((event) => event.getHeader('Job-UUID') === uuid, {
    until: [socket.closed, arrived],
    timeoutMs: backstopSeconds(request) * 1000 + SWITCH_PATIENCE_MS,
  });
  await socket.command(`bgapi originate ${destination} ${PLACED} XML ivrd`, { 'Job-UUID': uuid });
  return (await job)?.getBody().trim();
}
