import { randomUUID } from 'node:crypto';
import type { Clock } from '../../common/clock.js';
import { aborted, withStop } from '../../common/signals.js';
import { Stop } from '../../common/stop.js';
import { BaseLeg } from '../base-leg.js';
import {
  DECLINED,
  type Audio,
  type DialRequest,
  type JoinOptions,
  type KeyWait,
  type Leg,
  type Refusal,
  type RingRequest,
} from '../leg.js';

const KEY_MS = 260;
const SAMPLES_PER_MS = 8;
const UNAVAILABLE = 503;

/** The far end of a simulated leg. It is told what happens, and acts through the leg. */
export interface Handset {
  /** A SIP response to this handset's call. */
  responded?(status: number, sdp: boolean): void;
  /** What it hears from now on: a sound, the other party, or nothing. */
  hears?(source: { audio: Audio; loop: boolean } | SimulatedLeg | undefined): void;
  hearsKey?(key: string): void;
  expectKeys?(wait: KeyWait): void;
  /** What it said during a recording that has just ended; silence if left out. */
  said?(ms: number): Buffer;
  /** The switch ended the call. */
  dropped?(): void;
}

export interface SimulatedSwitch {
  clock: Clock;
  /** Rings a number. The handset answers or refuses through `leg`, or lets it ring. */
  ring(request: DialRequest, leg: SimulatedLeg): Handset;
}

/** A leg on a switch that exists only in memory, and behaves as the real ones do. */
export class SimulatedLeg extends BaseLeg implements Leg {
  handset: Handset = {};
  refusedWith?: number;
  private hasMedia = false;
  private readonly pickingUp = new Stop();
  private joined?: SimulatedLeg;
  private dropped = false;
  private onParting?: () => void;

  constructor(private readonly site: SimulatedSwitch) {
    super(randomUUID());
  }

  /** For the handset. */
  press(keys: string): void {
    for (const key of keys) this.reportKey(key);
  }

  /** For the handset of a target. */
  pickUp(): void {
    this.answered = this.hasMedia = true;
    this.pickingUp.abort('answered');
  }

  /** For the handset: hangs up, or refuses a call that is ringing with a SIP status. */
  putDown(refusedWith?: number): void {
    this.refusedWith = refusedWith;
    this.dropped = true;
    this.end('hung-up');
    this.joined?.drop();
    this.onParting?.();
  }

  /** Rings this leg's own handset, for a call that has no caller. Resolves to whether it answered. */
  async ring(request: RingRequest, stop: AbortSignal): Promise<boolean> {
    this.handset = this.site.ring({ ...request, earlyMedia: false }, this);
    await withStop([stop, this.gone, this.pickingUp.signal], aborted);
    if (!this.answered) this.drop();
    return this.answered;
  }

  expectKeys(wait: KeyWait): void {
    this.handset.expectKeys?.(wait);
  }

  progress(status: 180 | 183, withSdp: boolean): Promise<void> {
    if (!this.hasMedia && !this.gone.aborted) {
      this.hasMedia = withSdp || status === 183;
      this.handset.responded?.(status, this.hasMedia);
    }
    return Promise.resolve();
  }

  answer(): Promise<void> {
    if (!this.answered && !this.gone.aborted) {
      this.answered = this.hasMedia = true;
      this.handset.responded?.(200, true);
    }
    return Promise.resolve();
  }

  async play<T extends Audio>(playlist: T[], stop: AbortSignal): Promise<T[]> {
    for (const audio of playlist) {
      await this.sound({ audio, loop: false }, stop, (signal) =>
        this.site.clock.sleep(audio.durationMs, signal),
      );
    }
    return [];
  }

  /** Does not sleep, or virtual time would race ahead while a script works with a caller on hold. */
  override hold(audio: Audio, stop: AbortSignal): Promise<void> {
    return this.sound({ audio, loop: true }, stop, aborted);
  }

  async sendKey(key: string): Promise<void> {
    await this.progress(183, true);
    this.handset.hearsKey?.(key);
    await this.site.clock.sleep(KEY_MS, this.gone);
  }

  async record(_maxMs: number, stop: AbortSignal): Promise<Buffer> {
    const start = this.site.clock.now();
    await withStop([stop, this.gone], aborted);
    const ms = Math.round(this.site.clock.now() - start);
    return this.handset.said?.(ms) ?? Buffer.alloc(ms * SAMPLES_PER_MS * 2);
  }

  async dial(request: DialRequest, stop: AbortSignal): Promise<Leg | undefined> {
    const target = new SimulatedLeg(this.site);
    target.handset = this.site.ring(request, target);
    await withStop([stop, this.gone, target.gone, target.pickingUp.signal], (signal) =>
      request.earlyMedia ? this.sound(target, signal, aborted) : aborted(signal),
    );
    if (target.answered && !stop.aborted && !this.gone.aborted) return target;
    target.drop();
    return undefined;
  }

  async join(target: Leg, { watch }: JoinOptions = {}): Promise<boolean> {
    if (!(target instanceof SimulatedLeg)) throw new Error('only a simulated leg can be joined');
    await this.answer();
    if (this.gone.aborted || target.gone.aborted) return false;
    if (watch) {
      this.conversationEnded = new Promise((resolve) => {
        this.onParting = target.onParting = (): void => resolve('ended');
      });
    }
    this.connectTo(target);
    target.connectTo(this);
    return true;
  }

  hangUp(refusal: Refusal = DECLINED): Promise<void> {
    if (!this.gone.aborted) {
      if (!this.answered) this.handset.responded?.(refusal.status, false);
      this.drop();
    }
    return Promise.resolve();
  }

  /** As the shipped dialplans do. */
  giveBack(): Promise<void> {
    return this.hangUp({ status: UNAVAILABLE });
  }

  private connectTo(other: SimulatedLeg): void {
    this.joined = other;
    this.end('released');
    this.handset.hears?.(other);
  }

  private drop(): void {
    if (this.dropped) return;
    this.dropped = true;
    this.end('released');
    this.handset.dropped?.();
  }

  private sound(
    source: { audio: Audio; loop: boolean } | SimulatedLeg,
    stop: AbortSignal,
    wait: (signal: AbortSignal) => Promise<void>,
  ): Promise<void> {
    return withStop([stop, this.gone], async (signal) => {
      if (signal.aborted) return;
      void this.progress(183, true);
      this.handset.hears?.(source);
      await wait(signal);
      this.handset.hears?.(undefined);
    });
  }
}
