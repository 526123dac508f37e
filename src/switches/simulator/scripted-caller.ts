import type { Cancel, Clock } from '../../common/clock.js';
import { onAbort } from '../../common/signals.js';
import type { KeyWait } from '../leg.js';
import { SimulatedLeg, type Handset, type SimulatedSwitch } from './leg.js';

const PATIENCE_MS = 10 * 60 * 1000;
const SPEAKING_MS = 1000;
const BARGE_IN = '^';

export interface CallerScript {
  /** One value for each input or recording; one that starts with `^` interrupts a prompt. */
  keys: string[];
  /** The numbers that pick up a transfer. */
  answers: string[];
  /** Whether the caller hangs up after ten minutes with nothing left to type. */
  givesUp: boolean;
}

/** Plays the caller, and the targets of transfers, from a list of keys. */
export class ScriptedCaller implements SimulatedSwitch {
  readonly leg = new SimulatedLeg(this);
  private readonly keys: string[];
  /** Whoever the IVR last waited for. */
  private speaker = this.leg;
  private bargedIn = false;
  private cancelSpeaking?: Cancel;
  private cancelGivingUp?: Cancel;

  constructor(
    readonly clock: Clock,
    private readonly script: CallerScript,
  ) {
    this.keys = [...script.keys];
    this.leg.handset = this.handsetFor(this.leg);
    this.restartPatience();
    onAbort(this.leg.gone, () => {
      this.cancelSpeaking?.();
      this.cancelGivingUp?.();
    });
  }

  /** Keys typed live. */
  press(keys: string): void {
    (this.speaker.gone.aborted ? this.leg : this.speaker).press(keys);
  }

  ring({ number }: { number: string }, leg: SimulatedLeg): Handset {
    if (this.script.answers.includes(number)) leg.pickUp();
    return this.handsetFor(leg);
  }

  private handsetFor(leg: SimulatedLeg): Handset {
    return {
      expectKeys: (wait) => {
        this.speaker = leg;
        this.takeTurn(wait);
      },
    };
  }

  private takeTurn(wait: KeyWait): void {
    this.cancelSpeaking?.();
    const answeredAlready = wait === 'input' && this.bargedIn;
    this.bargedIn = false;
    const interrupts = wait === 'prompt' || wait === 'question';
    const next = this.keys[0];
    if (answeredAlready || next === undefined || next.startsWith(BARGE_IN) !== interrupts) return;

    this.keys.shift();
    this.restartPatience();
    const keys = interrupts ? next.slice(BARGE_IN.length) : next;
    this.bargedIn = wait === 'question';
    if (wait !== 'recording') this.press(keys);
    else this.cancelSpeaking = this.clock.deadline(SPEAKING_MS, () => this.press(keys));
  }

  private restartPatience(): void {
    if (!this.script.givesUp) return;
    this.cancelGivingUp?.();
    this.cancelGivingUp = this.clock.deadline(PATIENCE_MS, () => this.leg.putDown());
  }
}
