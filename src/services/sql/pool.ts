import { UserError } from '../../common/errors.js';
import { describeLimit, type Limits } from '../../common/limits.js';
import { Interrupted, within } from './deadline.js';
import { newLink } from './drivers/open.js';
import type { Link } from './link.js';
import { RowCollector } from './row-collector.js';
import type { Settings } from './settings.js';

const IDLE_MS = 60_000;
const PING_MS = 2000;

/** The connections of one tenant to one database, under one configuration. */
export class Pool {
  /** Places taken by borrowers, including those who are still connecting. */
  borrowed = 0;
  private readonly idle = new Map<Link, NodeJS.Timeout>();
  private readonly waiting = new Set<() => void>();
  private readonly closing = new Set<Promise<void>>();
  private isRetired = false;

  constructor(
    private readonly name: string,
    readonly settings: Settings,
    private readonly limits: Limits,
  ) {}

  get isEmpty(): boolean {
    return this.borrowed + this.idle.size + this.closing.size === 0;
  }

  /** One time limit covers the wait for a place and the login. */
  async borrow(stop: AbortSignal): Promise<Link> {
    const giveUpAt = performance.now() + this.limits.requestMs;
    await this.takePlace(stop);
    try {
      return (await this.liveIdleLink(giveUpAt, stop)) ?? (await this.connect(giveUpAt, stop));
    } catch (error) {
      this.freePlace();
      throw error;
    }
  }

  /** Never rejects. */
  async giveBack(link: Link): Promise<void> {
    const isClean = !this.isRetired && (await this.succeeds(link.reset(), this.limits.requestMs));
    if (isClean && !this.isRetired) {
      this.idle.set(link, setTimeout(() => this.destroy(link), IDLE_MS).unref());
    } else {
      this.destroy(link);
    }
    this.freePlace();
  }

  /** For a link that is broken, or still busy. */
  discard(link: Link): void {
    this.destroy(link);
    this.freePlace();
  }

  /** From now on no idle connection is kept. Resolves once those already closing are gone. */
  async retire(): Promise<void> {
    this.isRetired = true;
    for (const link of this.idle.keys()) this.destroy(link);
    await Promise.all(this.closing);
  }

  private async takePlace(stop: AbortSignal): Promise<void> {
    const { name, settings, limits } = this;
    if (this.borrowed < settings.poolSize) {
      this.borrowed++;
      return;
    }
    const late =
      `all ${settings.poolSize} connections (${name}.poolSize) stayed in use for too long; ` +
      describeLimit(limits, 'requestMs');
    let wake = (): void => {};
    const turn = new Promise<void>((resolve) => this.waiting.add((wake = resolve)));
    try {
      await within({ ms: limits.requestMs, late, stop }, turn);
    } catch (error) {
      const gotPlaceMeanwhile = !this.waiting.delete(wake);
      if (gotPlaceMeanwhile) this.freePlace();
      throw error;
    }
  }

  private freePlace(): void {
    const [next] = this.waiting;
    if (!next) {
      this.borrowed--;
      return;
    }
    this.waiting.delete(next);
    next();
  }

  private async liveIdleLink(giveUpAt: number, stop: AbortSignal): Promise<Link | undefined> {
    const link = [...this.idle.keys()].at(-1);
    if (!link) return undefined;
    this.leaveIdle(link);
    const ping = link.query({ sql: 'SELECT 1', parameters: [] }, new RowCollector());
    const ms = Math.min(PING_MS, (giveUpAt - performance.now()) / 2);
    if (await this.succeeds(ping, ms, stop)) return link;
    this.destroy(link);
    if (stop.aborted) throw new Interrupted(String(stop.reason));
    return undefined;
  }

  private async connect(giveUpAt: number, stop: AbortSignal): Promise<Link> {
    const link = await newLink(this.settings);
    const late = `the database did not answer; ${describeLimit(this.limits, 'requestMs')}`;
    try {
      await within({ ms: giveUpAt - performance.now(), late, stop }, link.connect());
      return link;
    } catch (error) {
      this.destroy(link);
      throw new UserError(`cannot connect to ${this.name}.url: ${causeOf(error)}`);
    }
  }

  private succeeds(work: Promise<unknown>, ms: number, stop?: AbortSignal): Promise<boolean> {
    return within({ ms, late: 'no answer', stop }, work).then(
      () => true,
      () => false,
    );
  }

  private leaveIdle(link: Link): void {
    clearTimeout(this.idle.get(link));
    this.idle.delete(link);
  }

  private destroy(link: Link): void {
    this.leaveIdle(link);
    const closed: Promise<void> = link.destroy().finally(() => this.closing.delete(closed));
    this.closing.add(closed);
  }
}

/** A name with several addresses fails with an error that has only a code. */
function causeOf(error: unknown): string {
  const { message, code } = error as NodeJS.ErrnoException;
  return message || String(code);
}
