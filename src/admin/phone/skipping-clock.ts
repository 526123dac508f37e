import { realClock, sleepWith, type Cancel, type Clock } from '../../common/clock.js';

interface Timer {
  at: number;
  action: () => void;
  awaited: boolean;
  cancelReal?: Cancel;
}

/** Runs in real time from any start, and can jump to the end of a wait. */
export class SkippingClock implements Clock {
  private readonly timers = new Set<Timer>();
  private offset: number;

  constructor(start: number) {
    this.offset = start - performance.now();
  }

  now(): number {
    return Math.round(performance.now() + this.offset);
  }

  sleep(ms: number, stop?: AbortSignal): Promise<void> {
    return sleepWith((wake) => this.add(ms, wake, true), stop);
  }

  deadline(ms: number, action: () => void): Cancel {
    return this.add(ms, action, false);
  }

  /** Jumps to the end of the first sleep. False if nothing sleeps. */
  skip(): boolean {
    const timers = [...this.timers].sort((one, other) => one.at - other.at);
    const first = timers.find(({ awaited }) => awaited);
    if (!first) return false;
    this.offset += Math.max(first.at - this.now(), 0);
    for (const timer of timers.filter(({ at }) => at <= first.at)) this.fire(timer);
    for (const timer of this.timers) this.start(timer);
    return true;
  }

  /** Drops the timers that are left. */
  stop(): void {
    for (const timer of this.timers) this.remove(timer);
  }

  private add(ms: number, action: () => void, awaited: boolean): Cancel {
    const timer = { at: this.now() + ms, action, awaited };
    this.timers.add(timer);
    this.start(timer);
    return () => this.remove(timer);
  }

  private start(timer: Timer): void {
    timer.cancelReal?.();
    timer.cancelReal = realClock.deadline(Math.max(timer.at - this.now(), 0), () => {
      // Node's timers can be a little early, and a sound would then count as cut short.
      if (this.now() < timer.at) this.start(timer);
      else this.fire(timer);
    });
  }

  private fire(timer: Timer): void {
    if (!this.timers.has(timer)) return;
    this.remove(timer);
    timer.action();
  }

  private remove(timer: Timer): void {
    timer.cancelReal?.();
    this.timers.delete(timer);
  }
}
