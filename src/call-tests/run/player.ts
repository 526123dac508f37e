import type { Cancel } from '../../common/clock.js';
import type { CallTest, Placed } from '../format/call-test.js';
import { itemsOf } from '../format/playlist-items.js';
import { isExpectation, type Step } from '../format/steps.js';
import { asksForKeys, type Action, type Moment } from '../rehearsal/happenings.js';
import type { Switchboard } from '../rehearsal/switchboard.js';
import type { Crowd } from './crowd.js';
import { itemsAfter, meets } from './matching.js';

/** How long the caller waits for a step to come about. */
const PATIENCE_MS = 10 * 60 * 1000;
/** Before the key that ends a recording, or there would be nothing to keep. */
const SPEAKING_MS = 1000;

export interface Failure {
  message: string;
  line: number;
}

/** Plays the caller and the targets by a test's steps, and checks what the IVR does. */
export class Player {
  /** How many steps are done. */
  done = 0;
  /** How many moments the call had had by then. */
  momentsSeen = 0;
  failure?: Failure;
  /** The IVR's latest wait for keys, until a step has seen to it. */
  private asking?: Moment;
  /** What follows, in its playlist, the prompt that the last step heard. */
  private unheard: string[] = [];
  private isDelayed = false;
  private cancelAnswer?: Cancel;
  private cancelPatience?: Cancel;

  constructor(
    private readonly test: CallTest,
    private readonly board: Switchboard,
    private readonly crowd: Crowd,
    private readonly stopCall: () => void,
  ) {
    board.onMoment = (moment) => this.notice(moment);
    this.begin();
  }

  get step(): Placed<Step> | undefined {
    return this.test.steps[this.done];
  }

  /** The first failure stands, and ends the call. */
  fail(message: string, line = this.step?.line ?? this.test.line): void {
    if (this.failure) return;
    this.failure = { message, line };
    this.board.onMoment = undefined;
    this.stopCall();
  }

  private notice(moment: Moment): void {
    if (moment.type === 'press' || moment.type === 'hang-up') return;
    if (moment.who === this.asking?.who) this.asking = undefined;
    if (asksForKeys(moment)) this.asking = moment;
    if (moment.type === 'target-gone') this.cancelAnswer?.();

    const ruledOut = this.test.never.find((unwanted) => meets(moment, unwanted));
    if (ruledOut) return this.fail('this must never happen, but it did', ruledOut.line);

    const { step } = this;
    if (step && isExpectation(step) && meets(moment, step)) return this.met(step, moment);
    if (moment.type === 'error') return this.fail(`unexpected error: ${moment.message}`);
    if (moment.type === 'ring') {
      return this.fail(`the call was transferred to ${moment.number}, which no step expects here`);
    }
    if (step?.kind === 'interrupt' && moment.type === 'sound' && moment.who === step.who) {
      return this.perform({ type: 'press', who: step.who, keys: step.keys });
    }
    this.takeTurn();
  }

  private met(step: Step, moment: Moment): void {
    const greetingMs = this.test.setting.outbound?.greetingMs ?? 0;
    if (step.kind === 'hear' && step.who === 'caller' && moment.at < greetingMs) {
      return this.fail('this began before the greeting was over');
    }
    if (step.kind === 'transfer' && moment.type === 'ring' && step.answer !== 'does not answer') {
      const action: Action = { type: step.answer === 'answers' ? 'pick-up' : 'busy' };
      this.cancelAnswer = this.board.clock.deadline(step.ringMs, () => this.board.act(action));
    }
    const played = moment.type === 'play' ? itemsOf(moment.playlist) : [];
    this.advance(step.kind === 'hear' ? itemsAfter(played, step.items) : []);
  }

  private advance(unheard: string[] = []): void {
    this.unheard = unheard;
    this.done++;
    this.momentsSeen = this.board.moments.length;
    this.begin();
  }

  /** Does what the step that has just come up needs no sign from the IVR for. */
  private begin(): void {
    const { step, board } = this;
    this.isDelayed = false;
    this.cancelPatience?.();
    const patienceMs = PATIENCE_MS + (step?.kind === 'wait' ? step.ms : 0);
    this.cancelPatience = board.clock.deadline(patienceMs, () => this.giveUp());

    const previous = this.test.steps[this.done - 1];
    if (step?.kind === 'wait') {
      this.delay(step.ms, () => this.advance());
    } else if (step?.kind === 'hang up') {
      // Even no delay lets the IVR run on until it next waits.
      this.delay(0, () => this.perform({ type: 'hang-up', who: step.who }));
    } else if (step?.kind === 'queue moves') {
      this.delay(0, () => this.moveQueue());
    } else if (step?.kind === 'press' && previous?.kind === 'wait') {
      this.perform({ type: 'press', who: step.who, keys: step.keys });
    } else if (step?.kind === 'hear' && previous?.kind === 'hear' && step.who === previous.who) {
      const unheard = itemsAfter(this.unheard, step.items);
      if (unheard) this.advance(unheard);
    } else {
      this.takeTurn();
    }
  }

  /** Sees to the IVR's wait for keys, if it is the step's turn. */
  private takeTurn(): void {
    const { step, asking } = this;
    if (asking?.type !== 'ask' || this.isDelayed) return;
    if (!step) {
      this.delay(0, () => this.board.act({ type: 'hang-up', who: 'caller' }));
    } else if (step.kind === 'stay silent') {
      this.asking = undefined;
      this.advance();
    } else if (step.kind === 'press' && step.who === asking.who) {
      const press = (): void => this.perform({ type: 'press', who: step.who, keys: step.keys });
      if (asking.wait === 'recording') this.delay(SPEAKING_MS, press);
      else press();
    }
  }

  private delay(ms: number, action: () => void): void {
    this.isDelayed = true;
    this.board.clock.deadline(ms, () => {
      if (!this.failure) action();
    });
  }

  private perform(action: Extract<Action, { who: unknown }>): void {
    this.asking = undefined;
    if (this.board.act(action)) this.advance();
    else this.fail(`the ${action.who} is not on the line`);
  }

  private moveQueue(): void {
    if (this.crowd.moveUp()) this.advance();
    else this.fail('nobody is ahead of the caller in a queue');
  }

  private giveUp(): void {
    if (this.step) this.fail('ten minutes passed in the call, and this did not happen');
    else this.board.act({ type: 'hang-up', who: 'caller' });
  }
}
