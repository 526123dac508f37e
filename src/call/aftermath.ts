import type { Cancel, Clock } from '../common/clock.js';
import { describeLimit, type Limits } from '../common/limits.js';

/** Bounds the time that a script runs on, to save its work, with nobody to talk to. */
export class Aftermath {
  private methods = 0;
  private cancelDeadline?: Cancel;

  constructor(
    private readonly clock: Clock,
    private readonly limits: Limits,
    private readonly stop: (reason: string) => void,
  ) {}

  begin(): void {
    this.cancelDeadline ??= this.clock.deadline(this.limits.afterHangUpMs, () => {
      this.stop(`ran too long after the hang-up: ${describeLimit(this.limits, 'afterHangUpMs')}`);
    });
  }

  /** The script has somebody to talk to again, or has ended. */
  cancel(): void {
    this.cancelDeadline?.();
    this.cancelDeadline = undefined;
    this.methods = 0;
  }

  countMethod(): void {
    if (++this.methods <= this.limits.afterHangUpMethods) return;
    const limit = describeLimit(this.limits, 'afterHangUpMethods');
    this.stop(`kept calling methods after the hang-up: ${limit}; check ivr.connected() in loops`);
  }
}
