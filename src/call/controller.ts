import { randomUUID } from 'node:crypto';
import { messageOf, UserError } from '../common/errors.js';
import { describeLimit } from '../common/limits.js';
import type { Log } from '../common/log.js';
import { withStop } from '../common/signals.js';
import type { Definitions } from '../store/definitions.js';
import type { IncomingCall, Leg } from '../switches/leg.js';
import { Call, type Program } from './call.js';
import type { CallContext, CallServices } from './context.js';
import type { Emit, Outcome } from './events.js';
import { reportCall } from './report.js';
import { route } from './route.js';
import { Secrets } from './secrets.js';

const NOT_FOUND = 404;

export type ControllerState = 'ready' | 'full' | 'stopping';

export interface ControllerOptions extends CallServices {
  log: Log;
  definitions(): Definitions;
  /** By the extension's `type`. */
  programs: Map<string, Program>;
}

/** Takes calls from any switch, and runs each one's extension. */
export class Controller {
  /** How many calls have come while it was full or stopping. */
  turnedAway = 0;
  private readonly calls = new Map<Call, Promise<unknown>>();
  private draining = false;

  constructor(private readonly options: ControllerOptions) {}

  get liveCalls(): number {
    return this.calls.size;
  }

  get state(): ControllerState {
    if (this.draining) return 'stopping';
    return this.calls.size < this.options.limits.calls ? 'ready' : 'full';
  }

  get takesCalls(): boolean {
    return this.state === 'ready';
  }

  /** Never rejects. `observe` sees the call's events as they happen. */
  async take(incoming: IncomingCall, observe?: Emit): Promise<Outcome> {
    // The next controller takes the call, and writes its row.
    if (incoming.hasNext && !this.takesCalls) {
      await incoming.leg.giveBack().catch(() => undefined);
      return 'rejected';
    }
    const { clock, limits, folders, prompts, journal } = this.options;
    const definitions = this.options.definitions();
    const id = randomUUID();
    incoming.leg.callId = id;
    const routed = route(incoming, definitions);
    const secrets = new Secrets();
    const report = reportCall({ id, incoming, route: routed, observe }, this.options);
    const emit: Emit = (event) => report(secrets.hideIn(event));
    const { extension } = routed;
    const refusal = this.refusal();
    // By the dialplan, or by the person whom ivrd called.
    if (incoming.leg.answered) emit({ type: 'answer' });

    let outcome: Outcome = 'failed';
    try {
      if (refusal) {
        this.turnedAway++;
        emit({ type: 'error', message: `sent to the dialplan's fall-back: ${refusal}` });
        await incoming.leg.giveBack();
      } else if (!extension) {
        emit({ type: 'error', message: routed.problem ?? 'no extension' });
        await incoming.leg.hangUp({ status: NOT_FOUND });
      } else {
        // Field by field: after a spread, V8 would give each call's context a shape of its own.
        const context = {
          clock,
          limits,
          folders,
          prompts,
          journal,
          definitions,
          secrets,
          emit,
          id,
          extension,
          tenant: routed.tenant,
          number: routed.number,
          parameter: routed.parameter,
          callerNumber: routed.callerNumber,
          language: extension.language,
        };
        outcome = await this.run(context, incoming.leg);
      }
    } catch (error) {
      emit({ type: 'error', message: messageOf(error) });
    }
    emit({ type: 'end', outcome });
    return outcome;
  }

  /**
   * Turns new calls away, and resolves when the live ones have ended. After `patienceMs`, or at
   * `hurry`, their callers are given back to the dialplan.
   */
  drain(patienceMs: number, hurry?: AbortSignal): Promise<void> {
    this.draining = true;
    return withStop(hurry ? [hurry] : [], async (signal) => {
      void this.options.clock.sleep(patienceMs, signal).then(() => {
        for (const call of this.calls.keys()) call.abandon('ivrd is stopping');
      });
      await Promise.allSettled(this.calls.values());
    });
  }

  private refusal(): string | undefined {
    if (this.state === 'ready') return undefined;
    if (this.state === 'stopping') return 'ivrd is stopping';
    return `too many calls at once: ${describeLimit(this.options.limits, 'calls')}`;
  }

  private async run(context: CallContext, leg: Leg): Promise<Outcome> {
    const call = new Call(context, leg);
    const running = call.run(this.options.programs.get(context.extension.type) ?? unknownType);
    this.calls.set(call, running);
    try {
      return await running;
    } finally {
      this.calls.delete(call);
    }
  }
}

function unknownType({ context: { extension } }: Call): Promise<void> {
  const { number, type } = extension;
  throw new UserError(`extension ${number} has the type "${type}", which ivrd cannot run`);
}
