import { setImmediate as nextTurn } from 'node:timers/promises';

/** A turn this long could not yield. Other calls then get as long again, to catch up. */
const LONG_TURN_MS = 20;
/** For this long after it was stopped in such a turn, a script is expected to do the same in other calls. */
const SUSPECT_MS = 2000;
/** How many turns in a row may go ahead of a line, which under overload would otherwise get none. */
const MOST_PASSED_OVER = 8;

/** In the order in which they are served. A `talking` script has done little since it last waited. */
type LineName = 'talking' | 'starting' | 'busy';

interface Line {
  waiting: (() => void)[];
  /** The turns that other lines have had since this one's last. */
  passedOver: number;
}

function isOccupied(line: Line): boolean {
  return line.waiting.length > 0;
}

/**
 * Lets scripts that want to go on computing do so one at a time, with a turn of the event loop in
 * between. However many there are, they delay other calls no more than one does.
 */
export class TurnQueue {
  /** How many turns could not yield. */
  longTurns = 0;
  private readonly lines: Record<LineName, Line> = {
    talking: { waiting: [], passedOver: 0 },
    starting: { waiting: [], passedOver: 0 },
    busy: { waiting: [], passedOver: 0 },
  };
  private readonly stopTimes = new WeakMap<object, number>();
  private restEnds = 0;
  /** Rests that have begun while scripts were waiting, since one of them last had a turn. */
  private restsInARow = 0;
  private isLoopOverdue = false;
  private isScheduled = false;

  /** True when a script that starts now would add to what other calls already have to bear. */
  get isCrowded(): boolean {
    return this.hasWaiting || this.isResting;
  }

  private get hasWaiting(): boolean {
    return Object.values(this.lines).some(isOccupied);
  }

  private get isResting(): boolean {
    return performance.now() < this.restEnds;
  }

  /** What a script must wait for before its turn, if anything. Ask again afterwards. */
  holdBack(script: object, isStarting: boolean): Promise<void> | undefined {
    if (!this.isResting) return undefined;
    const stoppedAt = this.stopTimes.get(script) ?? -Infinity;
    if (performance.now() - stoppedAt < SUSPECT_MS) return this.next('busy');
    if (isStarting) return this.next('starting');
    return this.isLoopOverdue ? nextTurn() : undefined;
  }

  next(line: LineName): Promise<void> {
    return new Promise((resolve) => {
      this.lines[line].waiting.push(resolve);
      this.schedule();
    });
  }

  /** Every turn goes through here, whether or not it had to queue. */
  take<Result>(turn: () => Result): Result {
    const started = performance.now();
    const result = turn();
    const ended = performance.now();
    if (ended - started >= LONG_TURN_MS) this.rest(ended);
    return result;
  }

  /** For a script that was stopped in the latest turn. Length alone may be the machine's doing. */
  noteStopped(script: object): void {
    if (this.isResting) this.stopTimes.set(script, performance.now());
  }

  private rest(now: number): void {
    this.restEnds = now + LONG_TURN_MS;
    this.longTurns++;
    if (this.hasWaiting) this.restsInARow++;
    this.isLoopOverdue = true;
    setImmediate(() => (this.isLoopOverdue = false));
  }

  private schedule(): void {
    if (this.isScheduled || !this.hasWaiting) return;
    this.isScheduled = true;
    const restMs = this.restEnds - performance.now();
    if (restMs > 0) setTimeout(() => this.release(), restMs);
    else setImmediate(() => this.release());
  }

  private release(): void {
    this.isScheduled = false;
    // Scripts that need not queue could prolong the rest for ever.
    if (this.restsInARow >= MOST_PASSED_OVER) this.restEnds = 0;
    if (!this.isResting) this.serveOne();
    this.schedule();
  }

  private serveOne(): void {
    const occupied = Object.values(this.lines).filter(isOccupied);
    const served = occupied.find((line) => line.passedOver >= MOST_PASSED_OVER) ?? occupied[0];
    for (const line of occupied) line.passedOver = line === served ? 0 : line.passedOver + 1;
    this.restsInARow = 0;
    served?.waiting.shift()?.();
  }
}
