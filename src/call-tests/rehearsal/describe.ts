import type { Moment } from './happenings.js';

/** A moment in the words of a test's steps. Undefined for one that no step is about. */
export function describeMoment(moment: Moment): string | undefined {
  const isTarget = moment.who === 'target';
  switch (moment.type) {
    case 'play':
      return `${isTarget ? 'target hears' : 'hear'}: ${moment.playlist}`;
    case 'press':
      return `${isTarget ? 'target presses' : 'press'}: ${moment.keys}`;
    case 'hang-up':
      return isTarget ? 'target hangs up' : 'hang up';
    case 'keys':
      return moment.keys === '' ? '(no keys)' : undefined;
    case 'enter':
      return `reach: ${moment.name}`;
    case 'module':
      if (moment.failed) return `(${moment.name} failed)`;
      return moment.result ? `reach: ${moment.name}, result: ${moment.result}` : undefined;
    case 'ring':
      return `transfer: ${moment.number}`;
    case 'transfer':
      return `(${moment.number || 'no number'}: ${moment.connected ? '' : 'not '}connected)`;
    case 'record':
      return `record: ${moment.file}`;
    case 'log':
    case 'error':
      return `${moment.type}: ${moment.message}`;
    case 'reject':
      return `reject: ${moment.status}`;
    case 'end':
      return `end: ${moment.outcome}`;
    case 'ask':
    case 'sound':
    case 'quiet':
    case 'pick-up':
    case 'busy':
    case 'target-gone':
      return undefined;
    default:
      return `event: ${JSON.stringify({ ...moment, at: undefined, who: undefined })}`;
  }
}
