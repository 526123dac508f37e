import { realClock, type Cancel } from '../common/clock.js';
import { messageOf, UserError } from '../common/errors.js';
import { describeLimit } from '../common/limits.js';
import { onAbort } from '../common/signals.js';
import { Stop } from '../common/stop.js';
import type { Leg } from '../switches/leg.js';
import { Aftermath } from './aftermath.js';
import type { CallContext } from './context.js';
import type { Emit, Outcome } from './events.js';
import { fallBack } from './fall-back.js';
import { Ivr } from './ivr.js';
import { Line } from './line.js';
import { Party } from './party.js';
import type { QueuePlace } from './queue-place.js';

/** How long an abandoned call may take to end by itself. */
const ABANDONED_MS = 1000;

/** What an extension runs. When `call.stopped` is aborted, it must reject with the reason. */
export type Program = (call: Call) => Promise<void>;

/** A program that has been lent the caller. */
export interface Aside {
  /** Resolves when the program has ended, by itself or by a stop. */
  ended: Promise<void>;
  /** From now on the program cannot act on the call. */
  stop(): void;
  /** After `stop`, resolves when it has let go of the legs, whatever else it still waits for. */
  idle(): Promise<unknown>;
}

/** One call to an extension, from its start until the caller has been seen to. */
export class Call {
  readonly ivr: Ivr;
  readonly line: Line;
  /** Set for a queue's waiting flow. */
  readonly place?: QueuePlace;
  private readonly aftermath: Aftermath;
  private readonly stopping = new Stop();
  private readonly abandoning = new Stop();
  private readonly lastWork: (() => Promise<void>)[] = [];
  /** The program was stopped only because it outstayed a hang-up. */
  private outstayed = false;

  constructor(
    readonly context: CallContext,
    private readonly leg: Leg,
    lent?: { line: Line; place: QueuePlace },
  ) {
    const { clock, limits, emit } = context;
    this.place = lent?.place;
    this.line = lent?.line ?? new Line(new Party(leg, clock, emit), context);
    this.aftermath = new Aftermath(clock, limits, (reason) => {
      this.outstayed = true;
      this.stopping.abort(reason);
    });
    this.ivr = new Ivr(context, this.line, this.aftermath, this.stopped, this.place);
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

  /**
   * Runs `program` for a caller who waits in a queue. It gets a `Call` of its own, with its own
   * sandbox and databases, so that it can be stopped while this one goes on.
   */
  aside(place: QueuePlace, program: Program): Aside {
    const emit: Emit = (event) => {
      // Being stopped is no failure, but a recording that was cut short is still stored.
      if (!inner.stopped.aborted || event.type === 'record') this.context.emit(event);
    };
    const inner: Call = new Call({ ...this.context, emit }, this.leg, { line: this.line, place });
    const stop = (): void => inner.stopping.abort('the wait is over');
    const unsubscribe = onAbort(this.stopped, stop);

    const ended = program(inner).catch((error) => {
      emit({ type: 'error', message: messageOf(error) });
    });
    const closed = ended.then(() => {
      unsubscribe();
      stop();
      return inner.doLastWork();
    });
    this.afterwards(() => closed);
    return { ended, stop, idle: () => inner.ivr.idle };
  }

  /** Once the call is abandoned, this ends soon even if the program or its database is stuck. */
  run(program: Program): Promise<Outcome> {
    let cancelDeadline: Cancel | undefined;
    const cutOff = new Promise<Outcome>((resolve) => {
      onAbort(this.abandoning.signal, () => {
        cancelDeadline = realClock.deadline(ABANDONED_MS, () => resolve(this.cutOff()));
      });
    });
    return Promise.race([this.runToEnd(program), cutOff]).finally(() => cancelDeadline?.());
  }

  private async cutOff(): Promise<Outcome> {
    const { line, leg, context } = this;
    context.emit({ type: 'error', message: `cut off: ${String(this.abandoning.signal.reason)}` });
    if (line.caller.present) await Promise.all([line.returnToCaller(), leg.giveBack()]);
    return 'failed';
  }

  private async runToEnd(program: Program): Promise<Outcome> {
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
      this.report(error);
      failed = !this.outstayed || this.line.caller.present;
      await this.rescueCaller();
    }
    // A target who answered just as the caller hung up.
    await this.line.returnToCaller().catch((error) => this.report(error));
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
      await work().catch((error) => this.report(error));
    }
    this.aftermath.cancel();
  }

  /** Never rejects, or the last work would be left undone and the sandbox open. */
  private async rescueCaller(): Promise<void> {
    try {
      await fallBack(this.context, this.line, this.abandoning.signal);
    } catch (error) {
      this.context.emit({ type: 'error', message: `the fall-back failed: ${messageOf(error)}` });
    }
    if (this.line.caller.present) await this.leg.giveBack().catch((error) => this.report(error));
  }

  private report(error: unknown): void {
    this.context.emit({ type: 'error', message: messageOf(error) });
  }
}
