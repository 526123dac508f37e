import type { Controller } from '../../call/controller.js';
import type { Clock } from '../../common/clock.js';
import { messageOf } from '../../common/errors.js';
import { Stop } from '../../common/stop.js';
import { backstopSeconds } from '../../switches/dial-string.js';
import type { Dialler, Unplaced } from '../../switches/dialler.js';
import type { Leg } from '../../switches/leg.js';
import type { Outcomes } from './outcomes.js';
import type { Plan } from './plan.js';
import type { Claim } from './table.js';

const RANG_OUT = 'rang out';

export interface AttemptServices {
  controller: Controller;
  clock: Clock;
  outcomes: Outcomes;
}

/** One ringing of a claimed row, and the call that may follow. */
export class Attempt {
  ringing = true;
  private readonly stopping = new Stop();
  private call?: Promise<unknown>;

  constructor(
    private readonly plan: Plan,
    private readonly claim: Claim,
    private readonly dialler: Dialler,
    private readonly services: AttemptServices,
  ) {}

  /** Stops the ringing, at no cost to the row. An answered call goes on. */
  cancel(why: string): void {
    if (this.ringing) this.stopping.abort(why);
  }

  /** Resolves when the outcome is recorded and the call has left the IVR. Never rejects. */
  async run(): Promise<void> {
    const { request } = this.plan;
    const { signal } = this.stopping;
    const startedAt = performance.now();
    const cancelTimer = this.services.clock.deadline(request.timeoutMs, () =>
      this.cancel(RANG_OUT),
    );
    const answer = (leg: Leg): Promise<unknown> => (this.call = this.answer(leg));
    let unplaced: Unplaced | undefined;
    try {
      unplaced = signal.aborted
        ? { cause: 'stopped' }
        : await this.dialler.place(request, signal, answer);
    } catch (error) {
      unplaced = { cause: 'unreachable', detail: messageOf(error) };
    }
    cancelTimer();
    this.ringing = false;
    if (unplaced) await this.record(unplaced, performance.now() - startedAt);
    await this.call;
  }

  private async answer(leg: Leg): Promise<void> {
    const { controller, outcomes } = this.services;
    const { request, extension, parameter, retryMs } = this.plan;
    this.ringing = false;
    if (!controller.takesCalls) {
      await leg.hangUp().catch(() => undefined);
      const detail = 'ivrd was full or stopping at the answer';
      await outcomes.postponed(this.claim, { cause: 'cancelled', detail }, retryMs);
      return;
    }
    const { number: callerNumber, tenant } = request;
    const switchName = this.dialler.kind;
    await Promise.all([
      controller.take({ leg, switchName, dialled: extension, callerNumber, tenant, parameter }),
      outcomes.answered(this.claim, callerNumber, leg.id),
    ]);
  }

  private record(unplaced: Unplaced, rangMs: number): Promise<void> {
    const { plan, claim } = this;
    const { outcomes } = this.services;
    const retries = { ...plan, attempts: plan.attempts + 1 };
    switch (unplaced.cause) {
      case 'dropped':
        return outcomes.dropped(claim, unplaced);
      case 'switch-lost': {
        // Until its own timer runs out, the switch may be ringing without us.
        const backstopMs = (backstopSeconds(plan.request) + 1) * 1000;
        return outcomes.postponed(claim, unplaced, Math.max(0, Math.round(backstopMs - rangMs)));
      }
      case 'stopped': {
        const why = String(this.stopping.signal.reason);
        if (why === RANG_OUT) return outcomes.failed(claim, { cause: 'no-answer' }, retries);
        return outcomes.postponed(claim, { cause: 'cancelled', detail: why });
      }
      default:
        return outcomes.failed(claim, unplaced, retries);
    }
  }
}
