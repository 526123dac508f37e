import { realClock } from '../../common/clock.js';
import { messageOf } from '../../common/errors.js';
import type { Log } from '../../common/log.js';
import type { Store } from '../../store/store.js';
import type { Retries } from './plan.js';
import type { Claim, OutboundTable, Reason } from './table.js';

const WRITE_AGAIN_MS = 500;

/** Logs how attempts ended, and writes that down however long the database is away. */
export class Outcomes {
  constructor(
    private readonly table: OutboundTable,
    private readonly store: Store,
    private readonly log: Log,
    /** Once it is aborted, a write is tried only once more. */
    private readonly closing: AbortSignal,
  ) {}

  async answered(claim: Claim, number: string, switchCallId: string): Promise<void> {
    const fields = { ...fieldsOf(claim), switchCallId };
    this.log.info(`outbound call ${claim.id} to ${number} was answered`, fields);
    await this.write(claim, async () => {
      await this.table.answered(claim);
      await this.store.flush();
      const call = await this.table.linkCall(claim, number, switchCallId);
      if (call) this.log.info(`outbound call ${claim.id} is call ${call}`, { ...fields, call });
      else if (!this.store.available) throw new Error('the call has not been recorded');
    });
  }

  /** Somebody did pick up, so the row is not dialled again. */
  dropped(claim: Claim, reason: Reason): Promise<void> {
    const advice = reason.detail ? `; ${reason.detail}` : '';
    this.log.warn(
      `outbound call ${claim.id} was answered, but ended before its extension${advice}`,
      fieldsOf(claim),
    );
    return this.write(claim, () => this.table.answered(claim, reason));
  }

  /** `attempts` includes this one. */
  failed(claim: Claim, reason: Reason, { attempts, maxAttempts, retryMs }: Retries): Promise<void> {
    const attempt = `attempt ${attempts} of ${Math.max(attempts, maxAttempts)}`;
    this.log.info(`outbound call ${claim.id}, ${attempt}: ${describe(reason)}`, fieldsOf(claim));
    return this.write(claim, () =>
      attempts < maxAttempts
        ? this.table.retryLater(claim, reason, retryMs)
        : this.table.fail(claim, reason),
    );
  }

  /** The fault was on our side, so it costs no attempt. */
  postponed(claim: Claim, reason: Reason, delayMs = 0): Promise<void> {
    this.log.info(
      `outbound call ${claim.id} goes back to waiting: ${describe(reason)}`,
      fieldsOf(claim),
    );
    return this.write(claim, () => this.table.release(claim, reason, delayMs));
  }

  private async write(claim: Claim, change: () => Promise<void>): Promise<void> {
    for (;;) {
      try {
        return await change();
      } catch (error) {
        if (this.closing.aborted) {
          const message = `cannot record how outbound call ${claim.id} ended: ${messageOf(error)}`;
          this.log.error(message, fieldsOf(claim));
          return;
        }
      }
      await realClock.sleep(WRITE_AGAIN_MS, this.closing);
    }
  }
}

/** Only an answered attempt becomes a call, so the row's id is what all its lines share. */
function fieldsOf({ id }: Claim): object {
  return { outboundCall: id };
}

function describe({ cause, detail }: Reason): string {
  return detail ? `${cause} (${detail})` : cause;
}
