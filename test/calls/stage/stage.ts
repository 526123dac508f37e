import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Callee, Phone } from '../../lab/phone.js';
import { until } from '../../lab/until.js';
import type { Dialling, Exchange } from './exchange.js';
import { PROMPTS, Site, VOICES } from './site.js';

const NAMES = new Map<number | string, string>([
  ...Object.entries(PROMPTS).map(([name, [hz]]) => [hz, name] as const),
  ...Object.entries(VOICES).map(([name, hz]) => [hz, name] as const),
]);

type Row = Record<string, string | number>;

function timerCount() {
  return process.getActiveResourcesInfo().filter((kind) => kind === 'Timeout').length;
}

/** What scenarios are written against: a site, a switch, and phones. */
export class Stage<Kind extends Exchange = Exchange> {
  site!: Site;
  /** The extension that was made or called last. */
  number = '';
  private extensions = 0;
  private phones: Phone[] = [];
  private rung = 0;
  private timersBefore = 0;

  /** Adds the hooks to the suite that is being described. */
  constructor(
    readonly exchange: Kind,
    environment: Record<string, string> = {},
  ) {
    before('start the switch and ivrd', async () => {
      this.site = new Site();
      await exchange.start(this.site, environment);
    });
    beforeEach(async () => {
      this.site.log.length = 0;
      this.rung = exchange.callees.length;
      // Mocha's own timer starts once the hook has returned its promise, here as in afterEach.
      await this.site.service.store.flush();
      this.timersBefore = timerCount();
    });
    const tidy = (passed: boolean) => this.tidy(passed);
    afterEach('nothing is left', function () {
      return tidy(this.currentTest?.state === 'passed');
    });
    after('stop ivrd and the switch', async () => {
      await this.site.remove();
      await exchange.stop();
    });
  }

  /** A new extension, with any columns. */
  async extension(columns: Row) {
    this.number = String(3000 + ++this.extensions);
    this.site.insert('extensions', { number: this.number, ...columns });
    await this.site.service.store.reload();
    return this.number;
  }

  /** A new extension that runs `body`, which can report values with `say`. */
  script(body: string, columns: Row = {}) {
    const note = `note${this.extensions + 1}`;
    const say = 'function say(value) { ivr.getLogger().info(JSON.stringify(value)); }';
    const source = `function main(ivr, param) { ${say} ${body}\n}`;
    this.site.insert('notes', { name: note, source, tenant: columns.tenant ?? '-' });
    return this.extension({ type: 'script', note, function_name: 'main', ...columns });
  }

  /** Saves a flow that starts at its first module, unless `more` says otherwise. */
  addFlow(name: string, modules: Record<string, object>, more: object = {}) {
    const definition = JSON.stringify({ start: Object.keys(modules)[0], modules, ...more });
    this.site.insert('flows', { name, definition });
  }

  /** A new extension that runs a flow of these modules. */
  flow(modules: Record<string, object>, columns: Row = {}, more: object = {}) {
    const flow = `flow${this.extensions + 1}`;
    this.addFlow(flow, modules, more);
    return this.extension({ type: 'flow', flow, ...columns });
  }

  async callFlow(modules: Record<string, object>, columns: Row = {}, more: object = {}) {
    await this.flow(modules, columns, more);
    return this.call();
  }

  /** A file that has been dropped into the sounds folder is promised to play after this long. */
  promptsNoticed() {
    return sleep(2000);
  }

  call(dialling: Partial<Dialling> = {}) {
    const caller = this.exchange.call({ number: this.number, from: '5551234', ...dialling });
    this.phones.push(caller);
    return caller;
  }

  async callScript(body: string, columns: Row = {}) {
    await this.script(body, columns);
    return this.call();
  }

  /** The next phone that rings, which must have this number. */
  async rings(number: string): Promise<Callee> {
    await this.until(`${number} to ring`, () => this.exchange.callees.length > this.rung);
    const callee = this.exchange.callees[this.rung++];
    this.phones.push(callee);
    assert.equal(callee.number, number);
    return callee;
  }

  /** The phones that have rung and that no scenario step has taken up. */
  ignoreCallees() {
    const callees = this.exchange.callees.slice(this.rung);
    this.rung += callees.length;
    return callees;
  }

  async answers(number: string) {
    const callee = await this.rings(number);
    callee.answer();
    return callee;
  }

  /** The names of what a phone has heard. A sound that was looped or broken up counts once. */
  heard(phone: Phone) {
    const names = phone.heard.map(({ sound }) => NAMES.get(sound) ?? String(sound));
    return names.filter((name, index) => name !== names[index - 1]);
  }

  /** For how many milliseconds, in all. */
  heardFor(phone: Phone, name: string) {
    const entries = phone.heard.filter(({ sound }) => NAMES.get(sound) === name);
    return entries.reduce((total, { ms }) => total + ms, 0);
  }

  /** Waits until a phone has heard a sound, or has heard it for `ms`. */
  async hears(phone: Phone, name: string, ms = 1) {
    await this.until(`"${name}"`, () => this.heardFor(phone, name) >= ms).catch((error) => {
      throw new Error(`${error.message}; the phone heard ${JSON.stringify(phone.heard)}`);
    });
  }

  async talk(caller: Phone, target: Phone) {
    caller.speak(VOICES.caller);
    target.speak(VOICES.target);
    await this.hears(caller, 'target', 200);
    await this.hears(target, 'caller', 200);
  }

  /** Waits until the script has said this. */
  says(value: unknown) {
    const message = JSON.stringify(value);
    return this.until(message, () => this.site.log.some((line) => line.message === message));
  }

  /** Waits until a caller has been recorded for this long. */
  async records(ms: number) {
    await this.until('the recording to begin', () => this.exchange.isRecording());
    await this.wait(ms);
  }

  dropped(phone: Phone) {
    return this.until('the call to end', () => phone.ended);
  }

  /** Waits for the end of the extension's first (or nth) call, and reads its trace. */
  async finished(nth = 1) {
    await this.until('ivrd to finish the call', async () => {
      if (!this.site.log.some(({ message }) => message.includes(' ended: '))) return false;
      await this.site.service.store.flush();
      return this.site.endedCalls(this.number).length >= nth;
    });
    return this.site.endedCalls(this.number)[nth - 1];
  }

  /** Like `finished`, for a call that must have had no error. */
  async finishedAs(outcome: string, nth = 1) {
    const call = await this.finished(nth);
    assert.deepEqual({ outcome: call.outcome, errors: call.errors }, { outcome, errors: [] });
    return call;
  }

  wait(ms: number) {
    return this.exchange.wait(ms);
  }

  until(what: string, condition: () => boolean | Promise<boolean>) {
    return this.exchange.until(what, condition).catch((error) => {
      throw new Error(`${error.message}; ivrd logged ${JSON.stringify(this.site.log)}`);
    });
  }

  private async tidy(passed: boolean) {
    const unexpected = this.ignoreCallees();
    const phones = [...this.phones.splice(0), ...unexpected];
    // After a pass the phones hang up only at the end, so that they cannot hide a leg left up.
    if (!passed) for (const phone of phones) phone.hangUp();
    let left = {};
    try {
      await until('nothing to be left', async () => {
        await this.site.service.store.flush();
        const counts = { ...this.site.leftovers(), ...(await this.exchange.leftovers()) };
        const timers = timerCount() - this.timersBefore;
        left = Object.entries({ ...counts, timers }).filter(([, count]) => count > 0);
        return Object.keys(left).length === 0;
      });
    } catch {
      assert.fail(`left after the scenario: ${JSON.stringify(left)}`);
    } finally {
      for (const phone of phones) phone.hangUp();
    }
    if (passed) {
      assert.deepEqual(
        unexpected.map((callee) => callee.number),
        [],
      );
    }
  }
}

/** Real lines lose a frame at either end, and a loaded machine is late. */
export function assertBetween(value: number, low: number, high: number) {
  assert.ok(value >= low && value <= high, `${value} is not between ${low} and ${high}`);
}
