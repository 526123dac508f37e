import type { CallContext } from '../../call/context.js';
import type { Clock } from '../../common/clock.js';
import { foldName } from '../../common/tenant.js';
import type { Offer } from '../../queues/own-state.js';
import { Queues, type Ticket } from '../../queues/queues.js';
import type { Queue } from '../../store/definitions.js';
import { named, type QueueSetting } from '../rehearsal/setting.js';

interface Bystander {
  queue: string;
  ticket: Ticket;
  /** The agent whom they keep from the callers behind them. */
  offer?: Offer;
}

/** A test's own queues, in which other callers may have come first. */
export class Crowd extends Queues {
  private readonly ahead: Bystander[] = [];
  private readonly visited = new Set<string>();
  private latest?: string;

  constructor(
    clock: Clock,
    private readonly settings: Record<string, QueueSetting> = {},
  ) {
    super({ clock });
  }

  /** The queues that the test describes, and the call has not entered. */
  get unvisited(): string[] {
    return Object.keys(this.settings).filter((name) => !this.visited.has(foldName(name)));
  }

  override enter(context: CallContext, queue: Queue, ring: (offer: Offer) => void): Ticket {
    const name = foldName(queue.name);
    const count = this.visited.has(name) ? 0 : (named(this.settings, name)?.ahead ?? 0);
    this.visited.add(name);
    this.latest = name;
    for (let place = 0; place < count; place++) {
      const ticket = super.enter(context, queue, (offer) => (bystander.offer = offer));
      const bystander: Bystander = { queue: name, ticket };
      this.ahead.push(bystander);
    }
    return super.enter(context, queue, ring);
  }

  /** The first of those ahead of the caller goes. False if there is none. */
  moveUp(): boolean {
    const first = this.ahead.find(({ queue }) => queue === this.latest);
    if (!first) return false;
    this.ahead.splice(this.ahead.indexOf(first), 1);
    first.ticket.leave();
    first.offer?.cancelled();
    return true;
  }
}
