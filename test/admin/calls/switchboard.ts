import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { sqlTime } from '../../../src/admin/rows/sql.js';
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

export function insert(site: WebSite, table: string, ...rows: Record<string, unknown>[]) {
  const columns = Object.keys(rows[0]);
  const marks = rows.map(() => `(${columns.map(() => '?')})`);
  return site.sql(`INSERT INTO ${table} (${columns}) VALUES ${marks}`, rows.flatMap(Object.values));
}

export function addFlow(site: WebSite, name: string, modules: Record<string, object>) {
  const definition = JSON.stringify({ start: Object.keys(modules)[0], modules });
  return insert(site, 'flows', { name, definition });
}

/** Rows of calls that are long past, or too many to make. Gives their ids. */
export async function addCalls(
  site: WebSite,
  count: number,
  columnsOf: (index: number) => Record<string, unknown> & { at: number },
) {
  const rows = Array.from({ length: count }, (_, index) => {
    const { at, ...columns } = columnsOf(index);
    const times = { started_at: sqlTime(at), ended_at: sqlTime(at + 42_000) };
    return { id: randomUUID(), extension: '1', outcome: 'completed', ...times, ...columns };
  });
  for (let start = 0; start < count; start += 1000) {
    await insert(site, 'calls', ...rows.slice(start, start + 1000));
  }
  return rows.map(({ id }) => id);
}

/** Extension 2000. At its menu, 1 and 9 say goodbye, 2 leads to a sub-flow and the rest repeat. */
export async function addShop(site: WebSite) {
  const oneKey = { max_dtmf_length: '1', timeout: '120000' };
  await addFlow(site, 'support', {
    account: { type: 'DTMF Input', properties: oneKey, next: 'look up' },
    'look up': { type: 'Script', properties: { script: '$runner.setResult("found");' } },
  });
  await addFlow(site, 'shop', {
    welcome: { type: 'Prompt', properties: { prompt: '{one}' }, next: 'menu' },
    menu: {
      type: 'DTMF Input',
      properties: oneKey,
      jumps: [
        { when: '1', to: 'goodbye' },
        { when: '2', to: 'to support' },
        { when: '9', to: 'goodbye' },
      ],
      next: 'count',
    },
    count: { type: 'Retry Counter', next: 'menu' },
    'to support': { type: 'Jump to Flow', properties: { flowname: 'support' }, next: 'goodbye' },
    goodbye: { type: 'Disconnect' },
  });
  await insert(site, 'extensions', { number: '2000', type: 'flow', flow: 'shop' });
}

/** Five callers: two press 1, one after two wrong keys; one presses 9; and two hang up. */
export async function callShop(site: WebSite) {
  async function visit(from: string, keys: string, hangsUpAfter?: number) {
    const call = new Switchboard(site).call('2000', from);
    await call.passes(1);
    await call.phone.press(keys);
    if (hangsUpAfter === undefined) return call.ended;
    await call.passes(hangsUpAfter);
    return call.hangUp();
  }
  await Promise.all([
    visit('5550101', '1'),
    visit('5550102', '781'),
    visit('5550103', '9'),
    visit('5550104', '', 1),
    visit('5550105', '2', 2),
  ]);
}
