/** For the legs that ivrd dials with no dialplan to say otherwise. The dialplans have the same. */
export const DEAD_MAN_SECONDS = 30;

const SHORTEST_SECONDS = 3;
/** FreeSWITCH's dialplan allows this long for the first renewal. */
const LONGEST_INTERVAL_MS = 10_000;
/** FreeSWITCH counts whole seconds, so its timer can fire this much early. */
const MARGIN_MS = 1000;

/** Reads `ivrd_dead_man`. A dialplan that passes none has set no timer. */
export function deadManSeconds(text: string | null | undefined): number | undefined {
  if (!text) return undefined;
  // The timer is running by now, so a wrong value must not stop its renewal.
  return Math.max(Number.parseInt(text, 10) || DEAD_MAN_SECONDS, SHORTEST_SECONDS);
}

export interface DeadManActions {
  /** Sets the switch's timer afresh. Never rejects. */
  renew(): Promise<unknown>;
  /** ivrd has stood still for so long that the switch may have taken the party back. */
  onLapse(fault: string): void;
}

/** Keeps putting off a timer in the switch, which frees the party if ivrd dies or freezes. */
export class DeadMan {
  private timer?: NodeJS.Timeout;
  private renewedAt = 0;
  private renewal: Promise<unknown> = Promise.resolve();

  constructor(
    readonly seconds: number,
    private readonly actions: DeadManActions,
  ) {}

  get isRunning(): boolean {
    return this.timer !== undefined;
  }

  /** For a timer that the switch has just set. Most calls end before they cost a renewal. */
  start(): void {
    clearInterval(this.timer);
    this.renewedAt = performance.now();
    const intervalMs = Math.min((this.seconds * 1000) / 3, LONGEST_INTERVAL_MS);
    this.timer = setInterval(() => this.renew(), intervalMs);
  }

  /** For a timer that may be set to anything. */
  restart(): void {
    this.start();
    this.renew();
  }

  /** Resolves when no renewal is on its way, which could cut whatever the party does next. */
  async stop(): Promise<void> {
    clearInterval(this.timer);
    this.timer = undefined;
    await this.renewal;
  }

  /** Call it before each command: after a freeze, timers fire before the switch's news is read. */
  check(): void {
    const stillMs = performance.now() - this.renewedAt;
    if (!this.isRunning || stillMs < this.seconds * 1000 - MARGIN_MS) return;
    void this.stop();
    this.actions.onLapse(`ivrd stood still for longer than ivrd_dead_man (${this.seconds} s)`);
  }

  private renew(): void {
    this.check();
    if (!this.isRunning) return;
    this.renewedAt = performance.now();
    this.renewal = Promise.all([this.renewal, this.actions.renew()]).then(() => undefined);
  }
}
