import type { Log } from '../../common/log.js';
import { causeOf } from '../../store/database/failures.js';

/** Repeats some background work, never two rounds at once. A run of failures is logged once. */
export class Rounds {
  private readonly timer: NodeJS.Timeout;
  private running?: Promise<void>;
  /** It was woken during the current round. */
  private wanted = false;
  private failing = false;
  private closed = false;

  constructor(
    private readonly name: string,
    everyMs: number,
    private readonly log: Log,
    private readonly work: () => Promise<void>,
  ) {
    this.timer = setInterval(() => this.wake(), everyMs).unref();
  }

  /** Starts a round now, or as soon as the current one ends. */
  wake(): void {
    if (this.closed) return;
    this.wanted = this.running !== undefined;
    this.running ??= this.round().finally(() => {
      this.running = undefined;
      if (this.wanted) this.wake();
    });
  }

  async close(): Promise<void> {
    this.closed = true;
    clearInterval(this.timer);
    await this.running;
  }

  private async round(): Promise<void> {
    try {
      await this.work();
      if (this.failing) this.log.info(`${this.name} goes on`);
      this.failing = false;
    } catch (error) {
      if (!this.failing) this.log.warn(`${this.name} has to wait: ${causeOf(error)}`);
      this.failing = true;
    }
  }
}
