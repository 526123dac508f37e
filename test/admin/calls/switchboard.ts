import assert from 'node:assert/strict';
import type { CallEvent } from '../../../src/call/events.js';
import { realClock } from '../../../src/common/clock.js';
import type { DialRequest } from '../../../src/switches/leg.js';
import { SimulatedLeg } from '../../../src/switches/simulator/leg.js';
import { SimulatedPhone } from '../../calls/stage/simulated-phone.js';
import { until } from '../../lab/until.js';
import type { WebSite } from '../lab.js';

export const PATIENCE_MS = 30_000;

/** The simulator on the real clock, which the API's periods and the browser also use. */
export class Switchboard {
  readonly clock = realClock;
  readonly callees: SimulatedPhone[] = [];

  constructor(private readonly site: WebSite) {}

  ring({ number, callerNumber }: DialRequest, leg: SimulatedLeg) {
    const phone = new SimulatedPhone(leg, this.clock, number, callerNumber);
    this.callees.push(phone);
    return phone;
  }

  async rings(number: string) {
    const find = () => this.callees.find((phone) => phone.number === number && !phone.ended);
    await until(`${number} to ring`, () => find() !== undefined, PATIENCE_MS);
    const phone = find();
    assert.ok(phone);
    return phone;
  }

  call(number: string, from: string, tenant?: string) {
    const leg = new SimulatedLeg(this);
    const phone = new SimulatedPhone(leg, this.clock, number, from);
    leg.handset = phone;
    const events: CallEvent[] = [];
    const { controller, store } = this.site.service;
    const incoming = { leg, switchName: 'simulator', dialled: number, callerNumber: from, tenant };
    const ended = controller
      .take(incoming, (event) => events.push(event))
      .then(() => store.flush());

    const modules = () => events.filter(({ type }) => type === 'module').length;
    /** Waits until this many modules have finished, and so the next has begun. */
    const passes = (count: number) =>
      until(`${count} modules to finish`, () => modules() >= count, PATIENCE_MS);
    async function hangUp() {
      phone.hangUp();
      await ended;
    }
    return { phone, ended, passes, hangUp };
  }
}
