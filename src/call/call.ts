import { messageOf, UserError } from '../common/errors.js';
import { describeLimit } from '../common/limits.js';
import type { Leg } from '../switches/leg.js';
import { Aftermath } from './aftermath.js';
import type { CallContext } from './context.js';
import type { Outcome } from './events.js';
import { fallBack } from './fall-back.js';
import { Ivr } from './ivr.js';
import { Line } from './line.js';
import { Party } from './party.js';

/** What an extension runs. When `call.stopped` is aborted, it must reject with the reason. */
export type Program = (call: Call) => Promise<void>;

/** One call to an extension, from its start until the caller has been seen to. */
export class Call {
  readonly ivr: Ivr;
  private readonly line: Line;
  private readonly aftermath: Aftermath;
  private readonly stopping = new AbortController();
  private readonly abandoning = new AbortController();
  private readonly lastWork: (() => Promise<void>)[] = [];
  /** The program was stopped only because it outstayed a hang-up. */
  private outstayed = false;

  constructor(
    readonly context: CallContext,
    private readonly leg: Leg,
  ) {
    const { clock, limits, emit } = context;
    this.line = new Line(new Party(leg, clock, emit), context);
    this.aftermath = new Aftermath(clock, limits, (reason) => {
      this.outstayed = true;
      this.stopping.abort(reason);
    });
    this.ivr = new Ivr(context, this.line, this.aftermath, this.stopped);
  }

  /** Aborted, with a message as its reason, when the program has to end. */
  get stopped(): AbortSignal {
    return this.stopping.signal;
  }

  /** Adds work for when the caller has been seen to, whether or not the program failed. */
  afterwards(work: () => Promise<void>): void {
    this.lastWork.push(work);
  }

  /** Ends the program, and gives the caller back to the dialplan. */
  abandon(reason: string): void {
    this.stopping.abort(reason);
    this.abandoning.abort(reason);
  }

  async run(program: Program): Promise<Outcome> {
    let failed = false;
    try {
      await this.runWithinLimits(program);
      await this.line.drop();
      if (this.line.caller.present) {
        throw new UserError(
          'the target of the transfer hung up, and cancelTransfer() was not called',
        );
      }
    } catch (error) {
      this.context.emit({ type: 'error', message: messageOf(error) });
      failed = !this.outstayed || this.line.caller.present;
      await this.rescueCaller();
    }
    // A target who answered just as the caller hung up.
    await this.line.returnToCaller();
    if (this.leg.gone.reason === 'switch-lost') {
      this.context.emit({ type: 'error', message: 'lost the connection to the switch' });
    }
    await this.doLastWork();
    return failed ? 'failed' : (this.line.outcome ?? 'failed');
  }

  private async runWithinLimits(program: Program): Promise<void> {
    const { clock, limits, extension } = this.context;
    const cancelDeadline = clock.deadline(limits.callMs, () => {
      this.stopping.abort(`the call was in the IVR too long: ${describeLimit(limits, 'callMs')}`);
    });
    this.line.onChange = (): void => {
      if (this.line.party) this.aftermath.cancel();
      else this.aftermath.begin();
    };
    this.line.onChange();
    try {
      if (extension.autoAnswer) await this.line.answer();
      await program(this);
    } finally {
      cancelDeadline();
      this.line.onChange = undefined;
      this.aftermath.cancel();
      await this.ivr.idle;
    }
  }

  /** Last in, first out, so that work runs before what it uses is closed. */
  private async doLastWork(): Promise<void> {
    this.aftermath.begin();
    for (let work = this.lastWork.pop(); work; work = this.lastWork.pop()) {
      await work().catch((error) =>
        this.context.emit({ type: 'error', message: messageOf(error) }),
      );
    }
    this.aftermath.cancel();
  }

  private async rescueCaller(): Promise<void> {
    try {
      await fallBack(this.context, this.line, this.abandoning.signal);
    } catch (error) {
      this.context.emit({ type: 'error', message: `the fall-back failed: ${messageOf(error)}` });
    }
    if (this.line.caller.present) await this.leg.giveBack();
  }
}
