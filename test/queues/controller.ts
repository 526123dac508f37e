import { realClock, type Clock } from '../../src/common/clock.js';
import type { DialRequest } from '../../src/switches/leg.js';
import { SimulatedLeg } from '../../src/switches/simulator/leg.js';
import { Site } from '../calls/stage/site.js';

export interface Ring {
  agent: string;
  caller: string;
  leg: SimulatedLeg;
}

/** A whole ivrd on a shared database, with simulated callers in real time. Extension 1 is the queue. */
export class QueueController {
  readonly site = new Site();
  readonly clock: Clock;

  constructor(
    private readonly onRing: (ring: Ring) => void,
    aheadMs = 0,
  ) {
    this.clock = { ...realClock, now: () => Date.now() + aheadMs };
  }

  start(databaseUrl: string) {
    return this.site.start({ IVRD_DATABASE_URL: databaseUrl }, this.clock);
  }

  call(callerNumber: string) {
    const leg = new SimulatedLeg(this);
    const incoming = { leg, dialled: '1', callerNumber, tenant: undefined };
    void this.site.service.controller.take({ ...incoming, switchName: 'simulator' });
    return leg;
  }

  ring({ number, callerNumber }: DialRequest, leg: SimulatedLeg) {
    this.onRing({ agent: number, caller: callerNumber, leg });
    return {};
  }

  /** Who is in the queue, as this controller sees it. */
  async callers() {
    const [queue] = await this.site.service.queues.overview('-');
    return queue.callers.map(({ caller }) => caller);
  }

  logged(pattern: RegExp) {
    return this.site.log.filter(({ message }) => pattern.test(message)).length;
  }
}
