import assert from 'node:assert/strict';
import type { Phone } from '../lab/phone.js';
import { jumps, module } from '../calls/stage/modules.js';
import type { Stage } from '../calls/stage/stage.js';

// The simulator's clock races while music plays, so only the scenarios about it have a short one.
const LONG_RING_MS = 3_000_000;
let made = 0;

type Row = Record<string, string | number>;
type Modules = Record<string, object>;

/** A new queue with an extension that leads into it. After `timeout` it plays two; after `left`, three. */
export class Desk {
  readonly name = `desk${++made}`;
  number = '';

  private constructor(private readonly stage: Stage) {}

  static async open(stage: Stage, agents: string[], columns: Row = {}, waiting?: Modules) {
    const desk = new Desk(stage);
    const { name } = desk;
    if (waiting) stage.addFlow(name, waiting);
    const flow: Row = waiting ? { waiting_flow: name } : {};
    stage.site.insert('queues', { name, ring_timeout: LONG_RING_MS, ...flow, ...columns });
    for (const number of agents) stage.site.insert('queue_agents', { queue: name, number });
    desk.number = await stage.flow({
      wait: module('Enqueue', { queue: name }, undefined, jumps({ timeout: 'late', left: 'gone' })),
      late: module('Prompt', { prompt: '{two}' }),
      gone: module('Prompt', { prompt: '{three}' }),
    });
    return desk;
  }

  /** Resolves once the caller is in the queue. */
  async call(from = '5551234') {
    const phone = this.stage.call({ number: this.number, from });
    await this.stage.until(`${from} to be in the queue`, async () =>
      (await this.overview()).callers.some(({ caller }) => caller === from),
    );
    return phone;
  }

  async addAgent(number: string) {
    this.stage.site.insert('queue_agents', { queue: this.name, number });
    await this.stage.site.service.store.reload();
  }

  async pause(number: string, paused: string) {
    const update = 'UPDATE queue_agents SET paused = ? WHERE queue = ? AND number = ?';
    this.stage.site.database.prepare(update).run(paused, this.name, number);
    await this.stage.site.service.store.reload();
  }

  /** The next phone to ring must be this agent's, for this caller. */
  async rings(agent: string, from = '5551234') {
    const phone = await this.stage.rings(agent);
    assert.equal(phone.from, from);
    return phone;
  }

  async answers(agent: string, from = '5551234') {
    const phone = await this.rings(agent, from);
    phone.answer();
    await this.agentIs(agent, 'talking');
    return phone;
  }

  agentIs(agent: string, wanted: string) {
    return this.stage.until(`${agent} to be ${wanted}`, async () =>
      (await this.overview()).agents.some(
        ({ number, state }) => number === agent && state === wanted,
      ),
    );
  }

  async nobodyRingsFor(ms: number) {
    await this.stage.wait(ms);
    assert.deepEqual(
      this.stage.ignoreCallees().map(({ number }) => number),
      [],
    );
  }

  async hangUp(...phones: Phone[]) {
    for (const phone of phones) phone.hangUp();
    await this.stage.until('the queue to be empty', async () => {
      const { callers, agents } = await this.overview();
      return callers.length === 0 && agents.every(({ state }) => state !== 'talking');
    });
  }

  async overview() {
    const queues = await this.stage.site.service.queues.overview('-');
    const queue = queues.find(({ name }) => name === this.name);
    assert.ok(queue);
    return queue;
  }
}

export function offersIn({ events }: { events: Record<string, string>[] }) {
  return events.filter(({ type }) => type === 'offer').map((e) => `${e.agent} ${e.result}`);
}
