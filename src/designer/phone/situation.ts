import type { PhoneMoment } from '../../admin/phone/protocol.js';
import type { Outcome } from '../../call/events.js';
import type { Overlay, Passage, Visit } from '../flows/overlay.js';

/** Where a call stands. */
export interface Situation {
  activity: string;
  target?: { number: string; answered: boolean };
  outcome?: Outcome;
}

const ASKING = { input: 'Waiting for keys', recording: 'Recording' };

function activityAfter(moment: PhoneMoment): string | undefined {
  switch (moment.type) {
    case 'play':
      return `Playing ${moment.playlist}`;
    case 'ask':
      return moment.wait === 'input' || moment.wait === 'recording'
        ? ASKING[moment.wait]
        : undefined;
    case 'ring':
      return `Ringing ${moment.number}`;
    case 'enqueue':
      return `Waiting in ${moment.queue}`;
    case 'enter':
      return `In ${moment.name}`;
    case 'keys':
    case 'record':
    case 'transfer':
      return 'Running';
    default:
      return undefined;
  }
}

export function situationOf(moments: PhoneMoment[]): Situation {
  const situation: Situation = { activity: 'Calling' };
  for (const moment of moments) {
    situation.activity = activityAfter(moment) ?? situation.activity;
    if (moment.type === 'ring') situation.target = { number: moment.number, answered: false };
    if (moment.type === 'pick-up' && situation.target) situation.target.answered = true;
    if (moment.type === 'target-gone') situation.target = undefined;
    if (moment.type === 'end') situation.outcome = moment.outcome;
  }
  return situation;
}

/** The call's way through one flow. While it is in another, the module that led there is current. */
export function overlayOf(moments: PhoneMoment[], flow: string): Overlay {
  const running: string[] = [];
  const visited: Visit[] = [];
  const taken: Passage[] = [];
  for (const moment of moments) {
    if (moment.type === 'end') running.length = 0;
    if (moment.type !== 'enter' && moment.type !== 'module') continue;
    if (moment.flow.toLowerCase() !== flow.toLowerCase()) continue;
    if (moment.type === 'enter') {
      running.push(moment.name);
      continue;
    }
    const { name, result, failed, next } = moment;
    running.pop();
    visited.push({ name, result, failed });
    if (next) taken.push({ from: name, to: next, result, failed });
  }
  return { current: running.at(-1), visited, taken };
}
