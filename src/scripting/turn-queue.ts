/** A turn this long could not yield. Other calls then get as long again, to catch up. */
const LONG_TURN_MS = 20;

/**
 * Lets scripts that want to go on computing do so one at a time, with a turn of the event loop in
 * between. However many there are, they delay other calls no more than one does.
 */
export class TurnQueue {
  private readonly waiting: (() => void)[] = [];
  /** These go first: most scripts that start are not busy. */
  private readonly starting: (() => void)[] = [];
  private restEnds = 0;
  private isScheduled = false;

  /** True when a script that starts now would add to what other calls already have to bear. */
  get isCrowded(): boolean {
    return this.waiting.length > 0 || this.isResting;
  }

  get isResting(): boolean {
    return performance.now() < this.restEnds;
  }

  next(line: 'starting' | 'waiting' = 'waiting'): Promise<void> {
    return new Promise((resolve) => {
      this[line].push(resolve);
      this.schedule();
    });
  }

  /** Every turn goes through here, whether or not it had to queue. */
  take<Result>(turn: () => Result): Result {
    const started = performance.now();
    const result = turn();
    const ended = performance.now();
    if (ended - started >= LONG_TURN_MS) this.restEnds = ended + LONG_TURN_MS;
    return result;
  }

  private schedule(): void {
    if (this.isScheduled || this.starting.length + this.waiting.length === 0) return;
    this.isScheduled = true;
    const restMs = this.restEnds - performance.now();
    if (restMs > 0) setTimeout(() => this.release(), restMs);
    else setImmediate(() => this.release());
  }

  private release(): void {
    this.isScheduled = false;
    if (!this.isResting) (this.starting.shift() ?? this.waiting.shift())?.();
    this.schedule();
  }
}
