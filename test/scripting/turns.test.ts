import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { TurnQueue } from '../../src/scripting/turn-queue.js';
import { makeIvr, openSandbox, PATIENT, runMain, startEngine } from './harness.js';

describe('the queue for turns', () => {
  const realNow = performance.now;
  let now: number;
  let turns: TurnQueue;
  beforeEach(() => {
    now = 0;
    performance.now = () => now;
    turns = new TurnQueue();
  });
  afterEach(() => (performance.now = realNow));

  it('serves talking scripts first, then new ones, then busy ones', async () => {
    const served = [];
    const lines = ['busy', 'starting', 'talking'] as const;
    await Promise.all(lines.map((line) => turns.next(line).then(() => served.push(line))));
    assert.deepEqual(served, ['talking', 'starting', 'busy']);
  });

  it('serves new and busy scripts although talking ones never stop coming', async () => {
    const served = [];
    async function keepComing(line) {
      while (served.length < 20) {
        await turns.next(line);
        served.push(line);
      }
    }
    await Promise.all(['talking', 'talking', 'starting', 'busy'].map(keepComing));
    const talking = (count) => Array(count).fill('talking');
    const expected = [...talking(8), 'starting', 'busy', ...talking(7), 'starting', 'busy'];
    assert.deepEqual(served.slice(0, expected.length), expected);
  });

  it('holds others for one turn of the event loop after a long turn, and its script for the rest', async () => {
    const [runaway, other] = [{}, {}];
    turns.take(() => (now += 90));
    turns.noteStopped(runaway);
    let isReleased = false;
    const held = turns.holdBack(runaway, false).then(() => (isReleased = true));
    await turns.holdBack(other, false).then(() => undefined);
    assert.equal(turns.holdBack(other, false), undefined);
    assert.equal(isReleased, false);
    now += 20;
    await held;
    assert.equal(turns.holdBack(runaway, false), undefined);
  });

  it('lets a script start although long turns never stop coming', async () => {
    let hasStarted = false;
    let longTurns = 0;
    async function start() {
      for (let delay; (delay = turns.holdBack({}, true));) await delay;
      hasStarted = true;
    }
    turns.take(() => (now += 30));
    const starting = start();
    // Node runs timers of one length in order, so the queue looks again between any two of these.
    for (; !hasStarted && longTurns < 30; longTurns++) {
      turns.take(() => (now += 30));
      await sleep(20);
    }
    now += 20;
    await starting;
    assert.ok(longTurns < 30);
  });
});

describe('scripts that take turns', () => {
  it('include a busy one, however many new ones keep coming', async () => {
    const engine = await startEngine(PATIENT);
    const MOST_STARTS = 200;
    let started = 0;
    let hasEnded = false;
    async function keepStarting() {
      for (; !hasEnded && started < MOST_STARTS; started++) {
        const sandbox = openSandbox(engine);
        await sandbox.runBody('short', '', {});
        sandbox.close();
      }
    }
    const crowds = [];
    const { ivr } = makeIvr({
      immediate: {
        callOthers: () => void crowds.push(...Array.from({ length: 5 }, keepStarting)),
        started: () => started,
      },
    });
    await runMain(engine, 'ivr.callOthers(); while (ivr.started() < 20);', { ivr });
    const startedMeanwhile = started;
    hasEnded = true;
    await Promise.all(crowds);
    assert.ok(startedMeanwhile < MOST_STARTS, 'it ran only when no more came');
  });

  it('start counting afresh after a wait behind a turn that could not yield', async () => {
    const engine = await startEngine({ scriptBusyMs: 200, scriptBlockMs: 60_000 });
    const stall = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 25);
    const { ivr } = makeIvr({ blocking: { wait: async () => engine.owner.turns.take(stall) } });
    const statements = `for (var i = 0; i < 8; i++) {
        for (var end = Date.now() + 50; Date.now() < end; );
        ivr.wait();
      }
      return i;`;
    assert.equal(await runMain(engine, statements, { ivr }), 8);
  });
});
