import type { Cancel, Clock } from '../common/clock.js';

/** Callers who were asked for four digits and the pound key press it after the input has ended. */
const LATE_TERMINATOR_MS = 1000;
/** Keys that follow each other this closely belong to one number. */
const RUN_ON_MS = 1000;
// A stuck key or an autodialer must not grow the buffer without end.
const CAPACITY = 1024;

interface KeyPress {
  key: string;
  at: number;
  /** It ran on from a secret input that was already full. */
  secret?: boolean;
}

/** The keys that one party has pressed and no method has taken yet. Switches keep none. */
export class KeyBuffer {
  /** Goes up with each key taken that ran on from a secret input. */
  secretsTaken = 0;
  private presses: KeyPress[] = [];
  private lastTakenAt = 0;
  private lateTerminators?: { keys: string; until: number };
  private runOn?: { terminators: string; until: number };
  private listener?: () => void;
  private interceptor?: (key: string) => void;

  constructor(private readonly clock: Clock) {}

  get isEmpty(): boolean {
    return this.presses.length === 0;
  }

  push(key: string): void {
    const press = { key, at: this.clock.now() };
    this.markRunOn(press);
    if (this.isLateTerminator(press)) return;
    if (this.interceptor) {
      this.interceptor(key);
    } else if (this.presses.length < CAPACITY) {
      this.presses.push(press);
      this.listener?.();
    }
  }

  take(): string | undefined {
    const press = this.presses.shift();
    if (press) this.lastTakenAt = press.at;
    if (press?.secret) this.secretsTaken++;
    return press?.key;
  }

  takeAll(): string {
    const keys = this.presses.map((press) => press.key).join('');
    this.secretsTaken += this.presses.filter((press) => press.secret).length;
    this.presses = [];
    return keys;
  }

  /** Drops the key after the last one taken, if it is one of `keys` and follows it closely. */
  dropLateTerminator(keys: string): void {
    this.lateTerminators = { keys, until: this.lastTakenAt + LATE_TERMINATOR_MS };
    const [next] = this.presses;
    if (next && this.isLateTerminator(next)) this.presses.shift();
  }

  /** A secret may be longer than its input allows. Its rest ends at a terminator or a pause. */
  expectRestOfSecret(terminators: string): void {
    this.runOn = { terminators, until: this.lastTakenAt + RUN_ON_MS };
    for (const press of this.presses) this.markRunOn(press);
  }

  /** Calls `listener` when a key is added, and at once if there is one. */
  whenKey(listener: () => void): Cancel {
    this.listener = listener;
    if (!this.isEmpty) listener();
    return () => (this.listener = undefined);
  }

  /** Until cancelled, new keys go to `interceptor` and not into the buffer. */
  intercept(interceptor: (key: string) => void): Cancel {
    this.interceptor = interceptor;
    return () => (this.interceptor = undefined);
  }

  private markRunOn(press: KeyPress): void {
    const { runOn } = this;
    if (runOn && press.at <= runOn.until && !runOn.terminators.includes(press.key)) {
      press.secret = true;
      runOn.until = press.at + RUN_ON_MS;
    } else {
      this.runOn = undefined;
    }
  }

  private isLateTerminator({ key, at }: KeyPress): boolean {
    const late = this.lateTerminators;
    this.lateTerminators = undefined;
    return late !== undefined && late.keys.includes(key) && at <= late.until;
  }
}
