import type { Call } from '../call/call.js';
import type { QueueResult } from '../call/events.js';
import type { QueuePlace } from '../call/queue-place.js';
import { messageOf } from '../common/errors.js';
import { onAbort } from '../common/signals.js';
import { Stop } from '../common/stop.js';
import type { Queue } from '../store/definitions.js';
import type { Leg } from '../switches/leg.js';
import type { Offer } from './own-state.js';
import type { Queues, Ticket } from './queues.js';
import { timesOf } from './times.js';
import { entertain, type WaitingFlow } from './waiting-room.js';

interface Answer {
  offer: Offer;
  leg: Leg;
}

type Ending = Answer | 'timeout' | 'left';

/** One caller's time in one queue. Agents ring beside the waiting flow, which knows nothing of it. */
export class Stay implements QueuePlace {
  private ticket?: Ticket;
  /** Ends the present wait. Unset between waits, so that the first ending stands. */
  private endWait?: (ending: Ending) => void;
  private ringing?: { stop: Stop; ended: Promise<void> };
  private isTransferring = false;
  private isOverdue = false;

  constructor(
    private readonly call: Call,
    private readonly definition: Queue,
    private readonly flow?: WaitingFlow,
  ) {}

  get queue(): string {
    return this.definition.name;
  }

  async run(queues: Queues): Promise<QueueResult> {
    const { call, queue } = this;
    const { clock, emit } = call.context;
    await call.line.cancelTransfer();
    // Carriers give up on a call that is not answered, and many pass no music before.
    await call.line.answer();

    const start = clock.now();
    emit({ type: 'enqueue', queue });
    const ticket = queues.enter(call.context, this.definition, (offer) => this.ring(offer));
    this.ticket = ticket;
    const { maxWaitMs } = timesOf(this.definition);
    const subscriptions = [
      onAbort(call.line.caller.leg.gone, () => ticket.leave()),
      maxWaitMs > 0 ? clock.deadline(maxWaitMs, () => this.expire()) : undefined,
    ];
    try {
      const result = await this.waitForAgent();
      emit({ type: 'dequeue', queue, result, waitedMs: clock.now() - start });
      return result;
    } finally {
      for (const cancel of subscriptions) cancel?.();
      ticket.leave();
      await this.stopRinging();
    }
  }

  async position(): Promise<number> {
    return (await this.ticket?.position()) ?? 0;
  }

  async whileTransferring(transfer: () => Promise<boolean>): Promise<boolean> {
    this.isTransferring = true;
    this.ticket?.setState('transferring');
    try {
      // A leg dials one target at a time.
      await this.stopRinging();
      return await transfer();
    } finally {
      this.isTransferring = false;
      this.ticket?.setState('waiting');
      if (this.isOverdue && this.call.ivr.hasCaller) this.end('timeout');
    }
  }

  private async waitForAgent(): Promise<QueueResult> {
    for (;;) {
      const ending = await this.wait();
      if (typeof ending === 'string') return ending;
      if (await this.connect(ending)) return 'connected';
      if (!this.call.ivr.hasCaller) return 'left';
      if (this.isOverdue) return 'timeout';
    }
  }

  /** Resolves when the waiting flow has let go of the caller, and no agent rings. */
  private async wait(): Promise<Ending> {
    const aside = this.call.aside(this, (call) => entertain(call, this.queue, this.flow));
    const ending = await new Promise<Ending>((resolve) => {
      const endWait = (first: Ending): void => {
        this.endWait = undefined;
        aside.stop();
        resolve(first);
      };
      this.endWait = endWait;
      void aside.ended.then(() => {
        if (this.endWait === endWait) this.end('left');
      });
    });
    await Promise.all([aside.idle(), this.stopRinging()]);
    // Keys that were meant for the waiting flow must not answer the next menu.
    this.call.ivr.clearDTMFBuffer();
    return ending;
  }

  private end(ending: Ending): void {
    if (!this.endWait) return;
    if (typeof ending === 'string') this.ticket?.leave();
    this.endWait(ending);
  }

  private expire(): void {
    this.isOverdue = true;
    if (!this.isTransferring && this.call.ivr.hasCaller) this.end('timeout');
  }

  private ring(offer: Offer): void {
    const stop = new Stop();
    this.ringing = { stop, ended: this.dial(offer, stop.signal) };
  }

  private async stopRinging(): Promise<void> {
    this.ringing?.stop.abort('stopped');
    await this.ringing?.ended;
  }

  private async dial(offer: Offer, stop: AbortSignal): Promise<void> {
    const { line } = this.call;
    try {
      // The administrator chose this number, so transfer.allow does not apply.
      const leg = await line.dial(offer.number, timesOf(this.definition).ringMs, stop);
      if (leg && this.endWait && !stop.aborted) return this.end({ offer, leg });
      await leg?.hangUp();
    } catch (error) {
      this.report(offer, error);
    }
    this.giveUp(offer, stop.aborted);
  }

  private async connect({ offer, leg }: Answer): Promise<boolean> {
    const { line, context } = this.call;
    const isJoined = await line.connect(leg).catch(async (error) => {
      this.report(offer, error);
      await leg.hangUp().catch((failure) => this.report(offer, failure));
      return false;
    });
    if (!isJoined) {
      this.giveUp(offer, false);
      return false;
    }
    context.emit({ type: 'offer', agent: offer.number, result: 'answered' });
    offer.connected(line.caller.leg.conversationEnded ?? Promise.resolve('unknown'));
    return true;
  }

  private giveUp(offer: Offer, wasStopped: boolean): void {
    const result = wasStopped || !this.call.ivr.hasCaller ? 'cancelled' : 'missed';
    this.call.context.emit({ type: 'offer', agent: offer.number, result });
    offer[result]();
  }

  private report({ number }: Offer, error: unknown): void {
    const message = `cannot connect agent ${number} of queue "${this.queue}": ${messageOf(error)}`;
    this.call.context.emit({ type: 'error', message });
  }
}
