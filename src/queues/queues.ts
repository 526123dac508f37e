import { randomUUID } from 'node:crypto';
import type { CallContext } from '../call/context.js';
import type { Clock } from '../common/clock.js';
import type { Definitions, Queue } from '../store/definitions.js';
import { Dispatcher, type DispatcherOptions } from './dispatcher.js';
import { overviewOf, type QueueOverview } from './overview.js';
import type { Offer, OwnCaller } from './own-state.js';
import { queueKey, type WaitingCaller } from './state.js';
import { timesOf } from './times.js';

export interface QueuesOptions extends Pick<DispatcherOptions, 'clock' | 'shared'> {
  /** The present ones, so that a pause counts at once. By default, those of the latest caller. */
  definitions?(): Definitions;
  /** Called every second, to report rows that have gone wrong. */
  review?: () => void;
}

const REVIEW_MS = 1000;

/** What a caller holds while they are in a queue. */
export interface Ticket {
  position(): Promise<number>;
  setState(state: WaitingCaller['state']): void;
  /** Safe to repeat. */
  leave(): void;
}

/** The queues of all tenants, as one controller takes part in them. */
export class Queues {
  private readonly clock: Clock;
  private readonly dispatcher: Dispatcher;
  private readonly reviewing?: NodeJS.Timeout;
  private callersDefinitions?: Definitions;

  constructor(private readonly options: QueuesOptions) {
    const { clock, shared, review } = options;
    this.reviewing = review && setInterval(review, REVIEW_MS).unref();
    this.clock = clock;
    this.dispatcher = new Dispatcher({ clock, shared, definitions: () => this.definitions });
  }

  /** `ring` is called for each agent who is reserved for the caller, one at a time. */
  enter(context: CallContext, queue: Queue, ring: (offer: Offer) => void): Ticket {
    const { dispatcher } = this;
    const caller: OwnCaller = {
      ticket: randomUUID(),
      tenant: queue.tenant,
      queue: queue.name,
      callId: context.id,
      caller: context.callerNumber,
      state: 'waiting',
      enteredAt: this.clock.now(),
      times: timesOf(queue),
      ring,
    };
    this.callersDefinitions = context.definitions;
    dispatcher.own.callers.set(caller.ticket, caller);
    dispatcher.wake();

    return {
      position: async () => {
        const callers = await this.callersIn(queue.tenant, queue.name);
        return callers.findIndex(({ ticket }) => ticket === caller.ticket) + 1;
      },
      setState: (state) => {
        caller.state = state;
        dispatcher.wake();
      },
      leave: () => {
        if (dispatcher.own.callers.delete(caller.ticket)) dispatcher.wake();
      },
    };
  }

  /** On all controllers, and with those for whom an agent rings. */
  async count(tenant: string, queue: string): Promise<number> {
    return (await this.callersIn(tenant, queue)).length;
  }

  /** A tenant's queues, with their waiting callers and what each agent is doing. */
  async overview(tenant: string): Promise<QueueOverview[]> {
    const state = await this.dispatcher.state();
    return overviewOf(tenant, state, this.definitions, this.clock.now());
  }

  /** For when no call is left. */
  close(): Promise<void> {
    clearInterval(this.reviewing);
    return this.dispatcher.close();
  }

  private get definitions(): Definitions {
    const definitions = this.options.definitions?.() ?? this.callersDefinitions;
    if (!definitions) throw new Error('these queues have no definitions until a caller enters');
    return definitions;
  }

  private async callersIn(tenant: string, queue: string): Promise<WaitingCaller[]> {
    const { callers } = await this.dispatcher.state();
    const key = queueKey({ tenant, queue });
    return callers.filter((caller) => queueKey(caller) === key);
  }
}
