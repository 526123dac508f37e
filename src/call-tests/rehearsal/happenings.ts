import type { CallEvent } from '../../call/events.js';
import type { Audio, KeyWait } from '../../switches/leg.js';

/** The target is whoever a transfer rings. */
export type Who = 'caller' | 'target';

/** What the people on a simulated call do. */
export type Action =
  | { type: 'press'; who: Who; keys: string }
  | { type: 'hang-up'; who: Who }
  | { type: 'pick-up' }
  | { type: 'busy' };

/** The call's events, and what else those on a simulated call can notice. */
export type Happening =
  | CallEvent
  | Action
  /** A module begins. Its `module` event comes when it has finished. */
  | { type: 'enter'; flow: string; name: string }
  | { type: 'ask'; wait: KeyWait }
  | { type: 'sound'; audio: Audio; loop: boolean }
  /** `cut` is whether the sound was stopped before its end. */
  | { type: 'quiet'; cut: boolean }
  | { type: 'ring'; number: string }
  | { type: 'target-gone' };

export type Moment = Happening & {
  /** Milliseconds since the call began. */
  at: number;
  /** Whom it concerns; unless that is plain, whoever the IVR was talking to. */
  who: Who;
};

/** Whether the IVR waits for keys, with no prompt left to play. */
export function asksForKeys(moment: Moment): boolean {
  return moment.type === 'ask' && (moment.wait === 'input' || moment.wait === 'recording');
}
