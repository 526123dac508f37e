import { describeLimit } from '../common/limits.js';
import type { LimitName, Limits } from '../common/limits.js';
import { processorMs } from '../common/processor-time.js';

/** How long a script runs before the event loop gets a turn. */
const TURN_MS = 3;
/** Reading the processor's time is a system call, so it is not done at every question. */
const SAMPLE_MS = 1;
/** Most scripts wait again within this time, and are spared that system call altogether. */
const UNWATCHED_MS = 10;
/** No one sample counts for more of `scriptBlockMs`, since it may hold a pause of Node's collector. */
const LARGEST_SHARE = 1 / 4;
/** Of `scriptBlockMs`. The rest is for stopping the script, so that other calls wait no longer. */
const BLOCKING_SHARE = 0.85;
/** QuickJS is given this much beyond the limit, so that it need not fail in a small allocation. */
const SPARE_BYTES = 1024 * 1024;
/** Slower than QuickJS parses JSON. */
const READ_CHARACTERS_PER_MS = 5000;

/**
 * Measures one sandbox against its limits. Time is the lesser of the wall clock's and the
 * processor's, so that a loaded machine is not held against a script.
 */
export class Meter {
  /** Why the scripts must end: a limit was passed, or the host stopped them. */
  stopReason: string | undefined;
  private busyMs = 0;
  private hasWaited = false;
  private blockedMs = 0;
  private turnEnds = 0;
  private sampledAt = 0;
  private sampledProcessorMs: number | undefined;
  private excuses = 0;
  private longestText = 0;
  /** The processor's time when `isStuck` first found the latest sample to be old. */
  private stalledProcessorMs: number | undefined;

  constructor(private readonly limits: Limits) {}

  beginTurn(): void {
    this.blockedMs = 0;
    this.takeSample();
    this.turnEnds = this.sampledAt + TURN_MS;
  }

  endTurn(): void {
    this.charge(this.takeSample());
  }

  noteRealWait(): void {
    this.busyMs = 0;
    this.hasWaited = true;
  }

  /** Whether it has computed for more than a turn since it last waited. */
  get isBusy(): boolean {
    return this.busyMs >= TURN_MS;
  }

  /** On a loaded machine, even a short step can outlast its turn and be charged `UNWATCHED_MS`. */
  get hasJustWaited(): boolean {
    return this.hasWaited && this.busyMs < 2 * UNWATCHED_MS;
  }

  /** A large reply, which has a limit of its own, can only be parsed in one go. */
  allowReading(characters: number): void {
    this.longestText = Math.max(this.longestText, characters);
  }

  /** Whether QuickJS has spent the limit in its own code, where it never calls `isTurnOver`. */
  isStuck(): boolean {
    const elapsedMs = performance.now() - this.sampledAt;
    if (elapsedMs < UNWATCHED_MS || this.excuses > 0) return false;
    this.stalledProcessorMs ??= processorMs();
    const allowedMs = this.longestBlockMs + this.longestText / READ_CHARACTERS_PER_MS;
    if (elapsedMs <= allowedMs) return false;
    if (UNWATCHED_MS + processorMs() - this.stalledProcessorMs <= allowedMs) return false;
    const what = 'a built-in that cannot pause, here or further on';
    this.exceed('scriptBlockMs', `the script ran too long in ${what}`);
    return true;
  }

  /** Checks the time limits, and tells whether the script should yield. */
  isTurnOver(): boolean {
    const now = performance.now();
    if (now - this.sampledAt >= SAMPLE_MS) {
      const spent = this.takeSample();
      this.charge(spent);
      this.blockedMs += Math.min(spent, this.limits.scriptBlockMs * LARGEST_SHARE);
      if (this.blockedMs > this.longestBlockMs) {
        const what = 'a regular expression, a getter or the like';
        this.exceed('scriptBlockMs', `the script ran too long in ${what}, which cannot pause`);
      }
    }
    return now >= this.turnEnds;
  }

  /** Runs the host's own work. It never counts as blocking, and as busy only if the script `asked`. */
  excuse<T>(work: () => T, asked = false): T {
    const started = performance.now();
    this.excuses++;
    try {
      return work();
    } finally {
      this.excuses--;
      if (performance.now() - started >= SAMPLE_MS) {
        const spent = this.takeSample();
        if (asked) this.charge(spent);
      }
    }
  }

  mayHold(bytes: number): boolean {
    if (bytes <= this.limits.scriptMemoryBytes) return true;
    this.exceed('scriptMemoryBytes', 'the script used too much memory');
    return bytes <= this.limits.scriptMemoryBytes + SPARE_BYTES;
  }

  /** However low the limit, an ordinary turn must not pass it. */
  private get longestBlockMs(): number {
    return Math.max(this.limits.scriptBlockMs * BLOCKING_SHARE, TURN_MS + SAMPLE_MS);
  }

  private charge(spent: number): void {
    this.busyMs += spent;
    if (this.busyMs > this.limits.scriptBusyMs) {
      this.exceed('scriptBusyMs', 'the script computed too long without waiting');
    }
  }

  private exceed(limit: LimitName, what: string): void {
    this.stopReason ??= `${what}; ${describeLimit(this.limits, limit)}`;
  }

  /** The time spent since the last sample. */
  private takeSample(): number {
    const now = performance.now();
    const before = this.sampledProcessorMs;
    const after = this.busyMs < UNWATCHED_MS ? undefined : processorMs();
    const atMost = before === undefined || after === undefined ? UNWATCHED_MS : after - before;
    const spent = Math.min(now - this.sampledAt, atMost);
    this.sampledAt = now;
    this.stalledProcessorMs = undefined;
    this.sampledProcessorMs = after;
    return spent;
  }
}
