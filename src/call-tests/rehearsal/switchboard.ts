import type { Clock } from '../../common/clock.js';
import { onAbort } from '../../common/signals.js';
import { SimulatedLeg, type Handset, type SimulatedSwitch } from '../../switches/simulator/leg.js';
import { greetingBetween } from './greeting.js';
import type { Action, Happening, Moment, Who } from './happenings.js';

const BUSY_HERE = 486;

/** Holds the handsets of one simulated call: tells what they notice, and acts for their users. */
export class Switchboard implements SimulatedSwitch {
  readonly caller = new SimulatedLeg(this);
  readonly moments: Moment[] = [];
  readonly startedAt: number;
  onMoment?: (moment: Moment) => void;
  private target?: SimulatedLeg;

  constructor(readonly clock: Clock) {
    this.startedAt = clock.now();
    this.caller.handset = this.handset('caller');
  }

  /** Whom the IVR talks to. */
  get speaker(): Who {
    return this.target?.answered && !this.target.gone.aborted ? 'target' : 'caller';
  }

  get ringing(): SimulatedLeg | undefined {
    return this.target?.answered || this.target?.gone.aborted ? undefined : this.target;
  }

  /** Makes the caller someone whom ivrd has rung, and who talks for a while from the answer. */
  answerOutbound(greetingMs: number): void {
    this.caller.pickUp();
    this.caller.handset.said = (ms) => {
      const now = this.clock.now() - this.startedAt;
      return greetingBetween(now - ms, now, greetingMs);
    };
  }

  note(happening: Happening, who: Who = this.speaker): void {
    const moment = { who, ...happening, at: Math.round(this.clock.now() - this.startedAt) };
    this.moments.push(moment);
    this.onMoment?.(moment);
  }

  /** False when there is nobody who could do that now. */
  act(action: Action): boolean {
    const leg = this.legFor(action);
    if (!leg || leg.gone.aborted) return false;
    this.note(action, 'target');
    if (action.type === 'press') leg.press(action.keys);
    else if (action.type === 'pick-up') leg.pickUp();
    else leg.putDown(action.type === 'busy' ? BUSY_HERE : undefined);
    return true;
  }

  ring({ number }: { number: string }, leg: SimulatedLeg): Handset {
    this.target = leg;
    this.note({ type: 'ring', number }, 'target');
    onAbort(leg.gone, () => this.note({ type: 'target-gone' }, 'target'));
    return this.handset('target');
  }

  private legFor(action: Action): SimulatedLeg | undefined {
    if (!('who' in action)) return this.ringing;
    if (action.who === 'caller') return this.caller;
    return this.target?.answered ? this.target : undefined;
  }

  private handset(who: Who): Handset {
    let soundEndsAt: number | undefined;
    return {
      expectKeys: (wait) => this.note({ type: 'ask', wait }, who),
      hears: (source) => {
        if (source && 'audio' in source) {
          soundEndsAt = source.loop ? Infinity : this.clock.now() + source.audio.durationMs;
          this.note({ type: 'sound', ...source }, who);
        } else if (soundEndsAt !== undefined) {
          const cut = this.clock.now() < soundEndsAt;
          soundEndsAt = undefined;
          this.note({ type: 'quiet', cut }, who);
        }
      },
    };
  }
}
