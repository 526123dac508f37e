import { realClock } from '../../common/clock.js';
import { Stop } from '../../common/stop.js';
import { queryOn, type Query } from '../../services/own-database.js';
import { causeOf } from '../../store/database/failures.js';
import type { Definitions } from '../../store/definitions.js';
import type { Store } from '../../store/store.js';
import { runSchedule, type RunParts } from './run-schedule.js';
import { claimRun, readSchedules, recordRun, type RunResult } from './schedule-table.js';
import { checkSchedule, nextRun, type Schedule } from './schedule.js';

/** What this controller knows of a row. An edit makes a new one. */
interface Plan {
  schedule: Schedule;
  dueAt?: number;
  checkedAgainst?: Definitions;
  /** Empty while the row is sound. */
  problems: string;
  lastFailure?: string;
}

/** A claim outlasts the time limit, for a clock that is a little off. */
const LEASE_MARGIN_MS = 30_000;
const CLOSING_PATIENCE_MS = 3000;

/** Reads the table every second, and runs what is due if no other controller does. */
export class Scheduler {
  private plans = new Map<number, Plan>();
  private readonly running = new Map<number, Promise<void>>();
  /** Kept until the database has them. */
  private readonly results = new Map<string, { id: number; result: RunResult }>();
  private readonly stopping = new Stop();
  private heartbeat?: NodeJS.Timeout;
  private ticking?: Promise<void>;
  private failing = false;

  static async start(store: Store, parts: RunParts): Promise<Scheduler> {
    return new Scheduler(store, queryOn(await store.connect()), parts);
  }

  private constructor(
    private readonly store: Store,
    private readonly query: Query,
    private readonly parts: RunParts,
  ) {
    this.awaitNextSecond();
  }

  /** A note that does not end within a few seconds is stopped, and recorded as failed. */
  async close(): Promise<void> {
    clearTimeout(this.heartbeat);
    const cancel = realClock.deadline(CLOSING_PATIENCE_MS, () => this.stopping.abort('closed'));
    await this.ticking;
    await Promise.all(this.running.values());
    cancel();
  }

  /** Not a cron task, which would format dates all day to find each next second. */
  private awaitNextSecond(): void {
    this.heartbeat = setTimeout(() => this.beat(), 1000 - (Date.now() % 1000)).unref();
  }

  private beat(): void {
    this.awaitNextSecond();
    this.ticking ??= this.tick()
      .then(
        () => void (this.failing = false),
        (error: unknown) => this.reportOutage(error),
      )
      .finally(() => (this.ticking = undefined));
  }

  private async tick(): Promise<void> {
    await this.recordResults();
    await this.readPlans();
    for (const plan of this.plans.values()) {
      this.check(plan);
      const { dueAt, schedule } = plan;
      if (dueAt === undefined || dueAt > Date.now()) continue;
      if (!plan.problems && !this.running.has(schedule.id)) await this.claimAndRun(plan, dueAt);
      // Only now, so that a run that fell in an outage is made up, once.
      plan.dueAt = nextRun(schedule)?.getTime();
    }
  }

  private async readPlans(): Promise<void> {
    const schedules = (await readSchedules(this.query)).filter(({ enabled }) => enabled);
    const plans = schedules.map((schedule): Plan => {
      const known = this.plans.get(schedule.id);
      if (known && JSON.stringify(known.schedule) === JSON.stringify(schedule)) return known;
      // An edit that is seen in the very second of a run must not cost that run.
      const sameTiming =
        known?.schedule.cron === schedule.cron && known.schedule.timezone === schedule.timezone;
      const dueAt = sameTiming ? known.dueAt : nextRun(schedule)?.getTime();
      return { schedule, dueAt, problems: '' };
    });
    // A new row's note may have been added along with it.
    if (plans.some((plan) => !plan.checkedAgainst)) await this.store.reload();
    this.plans = new Map(plans.map((plan) => [plan.schedule.id, plan]));
  }

  private check(plan: Plan): void {
    const { definitions } = this.store;
    if (plan.checkedAgainst === definitions) return;
    plan.checkedAgainst = definitions;
    const problems = checkSchedule(plan.schedule, definitions, this.parts.services.limits)
      .map(({ place, message }) => `${place}: ${message}`)
      .join('; ');
    if (problems && problems !== plan.problems) this.parts.log.error(problems);
    plan.problems = problems;
  }

  private async claimAndRun(plan: Plan, dueAt: number): Promise<void> {
    const { id } = plan.schedule;
    const claim = await claimRun(this.query, id, dueAt, this.parts.limitMs + LEASE_MARGIN_MS);
    if (!claim) return;
    const running = this.run(plan, claim)
      .catch((error: unknown) => this.reportOutage(error))
      .finally(() => this.running.delete(id));
    this.running.set(id, running);
  }

  private async run(plan: Plan, claim: string): Promise<void> {
    const { schedule } = plan;
    const { id, tenant } = schedule;
    const { definitions } = this.store;
    const result = await runSchedule(schedule, definitions, this.parts, this.stopping.signal);
    const failure = result.status === 'failed' ? result.result : undefined;
    if (failure !== undefined && failure !== plan.lastFailure) {
      this.parts.log.error(`schedule ${id} failed: ${failure}`, { schedule: id, tenant });
    }
    plan.lastFailure = failure;
    this.results.set(claim, { id, result });
    await this.recordResults();
  }

  private async recordResults(): Promise<void> {
    for (const [claim, { id, result }] of this.results) {
      await recordRun(this.query, id, claim, result);
      this.results.delete(claim);
    }
  }

  private reportOutage(error: unknown): void {
    if (!this.failing) this.parts.log.warn(`schedules have to wait: ${causeOf(error)}`);
    this.failing = true;
  }
}
