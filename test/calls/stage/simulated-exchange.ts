import type { DialRequest } from '../../../src/switches/leg.js';
import { SimulatedLeg } from '../../../src/switches/simulator/leg.js';
import { VirtualClock } from '../../../src/switches/simulator/virtual-clock.js';
import type { Dialling, Exchange } from './exchange.js';
import { SimulatedDialler } from './simulated-dialler.js';
import { SimulatedPhone } from './simulated-phone.js';
import type { Site } from './site.js';

const LOOK_EVERY_MS = 10;
const REAL_PATIENCE_MS = 40_000;

function isDiskAtWork() {
  return process.getActiveResourcesInfo().some((kind) => /^(FSReq|CloseReq)/.test(kind));
}

class CallersLeg extends SimulatedLeg {
  isRecording = false;

  override record(maxMs: number, stop: AbortSignal) {
    this.isRecording = true;
    return super.record(maxMs, stop).finally(() => (this.isRecording = false));
  }
}

export class SimulatedExchange implements Exchange {
  readonly clock = new VirtualClock(Date.now());
  readonly callees: SimulatedPhone[] = [];
  private readonly legs: CallersLeg[] = [];
  private site!: Site;

  async start(site: Site, environment: Record<string, string>) {
    this.site = site;
    await site.start(environment, this.clock);
    site.service.diallers.push(new SimulatedDialler(this));
  }

  /** For a site whose ivrd is already running. */
  attach(site: Site) {
    this.site = site;
    return this;
  }

  async stop() {}

  call({ number, from, tenant }: Dialling) {
    const leg = new CallersLeg(this);
    this.legs.push(leg);
    const phone = new SimulatedPhone(leg, this.clock, number, from);
    leg.handset = phone;
    void this.site.service.controller.take({
      leg,
      switchName: 'simulator',
      dialled: decodeURIComponent(number),
      callerNumber: decodeURIComponent(from),
      tenant,
    });
    return phone;
  }

  ring({ number, callerNumber }: DialRequest, leg: SimulatedLeg) {
    const phone = new SimulatedPhone(leg, this.clock, number, callerNumber);
    this.callees.push(phone);
    return phone;
  }

  isRecording() {
    return this.legs.some((leg) => leg.isRecording);
  }

  /** In steps, each a moment of real time, so that ivrd's real work keeps up with the clock. */
  wait(ms: number) {
    const end = this.clock.now() + ms;
    return this.until(`${ms} ms to pass`, () => this.clock.now() >= end);
  }

  /**
   * Looks every 10 virtual ms. While nothing else moves the clock, it moves at a walking pace, and
   * not at all while ivrd waits for the disk.
   */
  async until(what: string, condition: () => boolean | Promise<boolean>) {
    const giveUpAt = performance.now() + REAL_PATIENCE_MS;
    while (!(await condition())) {
      if (performance.now() > giveUpAt) throw new Error(`Timed out waiting for ${what}`);
      const looked = new AbortController();
      const nudge = setTimeout(() => {
        if (isDiskAtWork() && performance.now() < giveUpAt) nudge.refresh();
        else void this.clock.sleep(LOOK_EVERY_MS, looked.signal);
      }, 1);
      await new Promise((resolve) => this.clock.deadline(LOOK_EVERY_MS, () => resolve(true)));
      clearTimeout(nudge);
      looked.abort();
    }
  }

  async leftovers() {
    return { virtualTimers: this.clock.pendingTimers };
  }
}
