import { messageOf } from '../common/errors.js';
import { onAbort, withStop } from '../common/signals.js';
import { Stop } from '../common/stop.js';
import {
  DECLINED,
  type DialRequest,
  type JoinOptions,
  type Leg,
  type Refusal,
} from '../switches/leg.js';
import type { CallContext } from './context.js';
import type { Outcome } from './events.js';
import { Party } from './party.js';
import { holdSound } from './playlists.js';

/** In the order of Brekeke's third argument to `transfer`. */
export const TRANSFER_TYPES = ['attended', 'blind', 'blind-with-early-media'] as const;
export type TransferType = (typeof TRANSFER_TYPES)[number];

/** The parties of one call: whom the IVR talks to, who is on hold, and how they part. */
export class Line {
  /** Called whenever `party` may have changed. */
  onChange?: () => void;
  private target?: Party;
  private holding?: { stop: Stop; stopped: Promise<void> };
  private release?: Outcome;

  constructor(
    readonly caller: Party,
    private readonly context: CallContext,
  ) {
    onAbort(caller.leg.gone, () => {
      // Neither switch drops the target by itself.
      if (caller.leg.gone.reason !== 'released') this.inBackground(this.dropTarget());
      this.onChange?.();
    });
  }

  /** Whom the IVR talks to. Nobody, after a hang-up or while the target of a transfer is gone. */
  get party(): Party | undefined {
    const party = this.target ?? this.caller;
    return this.caller.present && party.present ? party : undefined;
  }

  /** How the caller left the IVR, once they have. */
  get outcome(): Outcome | undefined {
    if (this.caller.present) return undefined;
    if (this.caller.leg.gone.reason === 'switch-lost') return 'failed';
    return this.release ?? 'caller-hung-up';
  }

  async answer(): Promise<void> {
    const { leg } = this.caller;
    if (leg.answered || !this.caller.present) return;
    await leg.answer();
    if (leg.answered) this.context.emit({ type: 'answer' });
  }

  /** After false, the IVR is back with the caller. */
  async transfer(
    number: string,
    timeoutMs: number,
    type: TransferType,
    stop: AbortSignal,
  ): Promise<boolean> {
    await this.cancelTransfer();
    const target = await this.ring(number, timeoutMs, type, stop);
    let connected = target !== undefined;
    if (target && type === 'attended') await this.consult(target);
    else if (target) connected = await this.join(target.leg);
    if (!connected) await this.returnToCaller();
    this.context.emit({ type: 'transfer', number, connected });
    return connected;
  }

  async cancelTransfer(): Promise<void> {
    if (!this.target || !this.caller.present) return;
    await this.returnToCaller();
    this.context.emit({ type: 'cancel-transfer' });
  }

  /** Joins the caller to the target if there is one, else hangs up. A lost target leaves them held. */
  async drop(refusal: Refusal = DECLINED): Promise<void> {
    if (!this.party) return;
    if (this.target) {
      if (!(await this.join(this.target.leg))) await this.hold('hold');
      return;
    }
    const { leg } = this.caller;
    this.release = leg.answered ? 'completed' : 'rejected';
    if (!leg.answered) this.context.emit({ type: 'reject', status: refusal.status });
    await leg.hangUp(refusal);
  }

  /** Drops the target, if any, and takes the caller off hold. */
  async returnToCaller(): Promise<void> {
    await Promise.all([this.dropTarget(), this.stopHolding()]);
    this.target = undefined;
    this.onChange?.();
  }

  /** Rings a number while the IVR goes on talking to the caller. Resolves to its leg at the answer. */
  dial(number: string, timeoutMs: number, stop: AbortSignal): Promise<Leg | undefined> {
    return withStop([stop], (signal, giveUp) => {
      // Not a sleep, or a virtual clock would overtake the real work that goes on meanwhile.
      onAbort(signal, this.context.clock.deadline(timeoutMs, giveUp));
      return this.dialUntil(signal, { number, timeoutMs, earlyMedia: false });
    });
  }

  /** Joins the caller to a leg from `dial`, and watches for the end of their conversation. */
  connect(leg: Leg): Promise<boolean> {
    return this.join(leg, { watch: true });
  }

  private async ring(
    number: string,
    timeoutMs: number,
    type: TransferType,
    stop: AbortSignal,
  ): Promise<Party | undefined> {
    const { clock, emit } = this.context;
    const earlyMedia = type === 'blind-with-early-media';
    if (!earlyMedia) await this.hold('ringback');
    const leg = await withStop([stop], (signal, giveUp) => {
      void clock.sleep(timeoutMs, signal).then(giveUp);
      return this.dialUntil(signal, { number, timeoutMs, earlyMedia });
    });
    this.target = leg && new Party(leg, clock, emit);
    return this.target;
  }

  private dialUntil(
    stop: AbortSignal,
    request: Omit<DialRequest, 'callerNumber' | 'tenant'>,
  ): Promise<Leg | undefined> {
    const { callerNumber, tenant } = this.context;
    const { leg } = this.caller;
    return withStop([stop, leg.gone], async (signal) =>
      signal.aborted ? undefined : leg.dial({ ...request, callerNumber, tenant }, signal),
    );
  }

  private async consult(target: Party): Promise<void> {
    onAbort(target.leg.gone, () => this.onChange?.());
    await this.hold('hold');
  }

  private async join(target: Leg, options?: JoinOptions): Promise<boolean> {
    await this.stopHolding();
    await this.answer();
    const joined = await this.caller.leg.join(target, options);
    if (joined) this.release = 'transferred';
    else await target.hangUp();
    return joined;
  }

  private async dropTarget(): Promise<void> {
    if (this.target?.present) await this.target.leg.hangUp();
  }

  private async hold(name: 'ringback' | 'hold'): Promise<void> {
    const sound = await holdSound(this.context, name);
    await this.stopHolding();
    if (!sound) return;
    const stop = new Stop();
    const stopped = this.caller.leg.hold(sound, stop.signal).catch((error) => this.report(error));
    this.holding = { stop, stopped };
  }

  private async stopHolding(): Promise<void> {
    const { holding } = this;
    this.holding = undefined;
    holding?.stop.abort('stopped');
    await holding?.stopped;
  }

  private inBackground(work: Promise<void>): void {
    work.catch((error) => this.report(error));
  }

  private report(error: unknown): void {
    this.context.emit({ type: 'error', message: messageOf(error) });
  }
}
