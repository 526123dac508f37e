import { sleepWith, type Cancel, type Clock } from '../../common/clock.js';

interface Timer {
  at: number;
  action: () => void;
  awaited: boolean;
}

/**
 * Jumps from timer to timer, but only while something sleeps. So time stands still during real
 * work, such as converting a sound, and the deadlines of a call do not overtake it.
 */
export class VirtualClock implements Clock {
  /** Earliest first; equal times in the order of their setting. */
  private readonly timers: Timer[] = [];
  private stepping = false;

  constructor(private time: number) {}

  get pendingTimers(): number {
    return this.timers.length;
  }

  now(): number {
    return this.time;
  }

  sleep(ms: number, stop?: AbortSignal): Promise<void> {
    return sleepWith((wake) => this.add(ms, wake, true), stop);
  }

  deadline(ms: number, action: () => void): Cancel {
    return this.add(ms, action, false);
  }

  private add(ms: number, action: () => void, awaited: boolean): Cancel {
    const timer = { at: this.time + Math.max(ms, 0), action, awaited };
    const position = this.timers.findLastIndex((other) => other.at <= timer.at) + 1;
    this.timers.splice(position, 0, timer);
    if (awaited) this.stepSoon();
    return () => {
      const index = this.timers.indexOf(timer);
      if (index >= 0) this.timers.splice(index, 1);
    };
  }

  /** One timer a turn of the event loop, so that all that it sets off happens before the next. */
  private stepSoon(): void {
    if (this.stepping) return;
    this.stepping = true;
    setImmediate(() => {
      this.stepping = false;
      const next = this.timers.some((timer) => timer.awaited) ? this.timers.shift() : undefined;
      if (!next) return;
      this.time = next.at;
      this.stepSoon();
      next.action();
    });
  }
}
