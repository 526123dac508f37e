import type { Dialler, OnAnswer, RingCause, Unplaced } from '../../../src/switches/dialler.js';
import { DECLINED, type RingRequest } from '../../../src/switches/leg.js';
import { SimulatedLeg, type SimulatedSwitch } from '../../../src/switches/simulator/leg.js';

/** What the real switches make of these SIP statuses. */
const CAUSES: Record<number, RingCause | undefined> = {
  404: 'unknown-number',
  480: 'no-answer',
  486: 'busy',
  603: 'refused',
};

export class SimulatedDialler implements Dialler {
  readonly kind = 'simulator';
  readonly address = 'simulator:0';
  connected = true;

  constructor(private readonly site: SimulatedSwitch) {}

  async place(
    request: RingRequest,
    stop: AbortSignal,
    onAnswer: OnAnswer,
  ): Promise<Unplaced | undefined> {
    const leg = new SimulatedLeg(this.site);
    if (await leg.ring(request, stop)) {
      void onAnswer(leg);
      return undefined;
    }
    if (stop.aborted) return { cause: 'stopped' };
    const status = leg.refusedWith ?? DECLINED.status;
    return { cause: CAUSES[status] ?? 'unreachable', detail: `SIP ${status}` };
  }
}
