import assert from 'node:assert/strict';
import { readdirSync, writeFileSync } from 'node:fs';
import type { Leg } from '../../../src/switches/leg.js';
import type { SwitchProcess } from '../../lab/switch-process.js';
import type { RealExchange } from '../stage/real-exchanges.js';
import type { Stage } from '../stage/stage.js';

/** Races and faults that only a real switch has. */
export function switchTraps(stage: Stage<RealExchange<SwitchProcess>>) {
  const { exchange } = stage;

  /** Takes the next call in place of ivrd, to drive its leg faster than a script could. */
  async function withLeg(drive: (leg: Leg) => Promise<void>) {
    const { controller } = stage.site.service;
    const driven = new Promise((resolve, reject) => {
      controller.take = async ({ leg }) => {
        Reflect.deleteProperty(controller, 'take');
        await leg.answer();
        await drive(leg).then(resolve, reject);
        await leg.hangUp();
        return 'completed';
      };
    });
    const caller = stage.call({ number: '1' });
    await driven;
    await stage.dropped(caller);
    return caller;
  }

  function stoppedAtOnce<T>(start: (stop: AbortSignal) => Promise<T>) {
    const stop = new AbortController();
    const running = start(stop.signal);
    setImmediate(() => stop.abort());
    return running;
  }

  async function withSettings(settings: Record<string, string>, scenario: () => Promise<void>) {
    await exchange.restartIvrd(stage.site, settings);
    try {
      await scenario();
    } finally {
      await exchange.restartIvrd(stage.site);
    }
  }

  it('stops a prompt before it has started, and lets the next one play', async () => {
    const long = { path: stage.site.path('sounds/long.wav'), durationMs: 8000 };
    const one = { path: stage.site.path('sounds/one.wav'), durationMs: 400 };
    const caller = await withLeg(async (leg) => {
      for (let attempt = 0; attempt < 20; attempt++) {
        assert.deepEqual(await stoppedAtOnce((stop) => leg.play([long], stop)), []);
      }
      await leg.play([one], new AbortController().signal);
    });
    assert.ok(stage.heardFor(caller, 'long') < 4000);
    assert.ok(stage.heardFor(caller, 'one') >= 300);
  });

  it('cancels a transfer before it has started', async () => {
    const request = {
      number: '201',
      callerNumber: '1',
      tenant: '-',
      timeoutMs: 60_000,
      earlyMedia: false,
    };
    await withLeg(async (leg) => {
      for (let attempt = 0; attempt < 10; attempt++) {
        assert.equal(await stoppedAtOnce((stop) => leg.dial(request, stop)), undefined);
      }
    });
    await stage.wait(500);
    for (const callee of stage.ignoreCallees()) await stage.dropped(callee);
  });

  it('reports a sound that the switch cannot open, and goes on', async () => {
    const media = () => readdirSync(stage.site.path('data/media'), { recursive: true }).map(String);
    stage.site.dropPrompt('spoilt.wav', 900);
    await stage.promptsNoticed();
    const before = media();
    await stage.dropped(await stage.callScript(`ivr.play("{spoilt}");`));
    const cached = media().find((file) => file.endsWith('.wav') && !before.includes(file));
    writeFileSync(stage.site.path('data/media', String(cached)), Buffer.alloc(6444, 1));

    const caller = await stage.callScript(`ivr.play("{spoilt}"); ivr.play("{two}");`);
    await stage.dropped(caller);
    assert.deepEqual(stage.heard(caller), ['two']);
    assert.match((await stage.finished()).errors.join(), /the switch cannot play .*spoilt\.wav/);
  });

  it('gives false when the dial string leads nowhere', async () => {
    const nowhere = [
      { IVRD_ESL_DIAL: 'sofia/none/{number}', IVRD_ARI_DIAL: 'PJSIP/{number}@none' },
      { IVRD_ESL_DIAL: 'loopback/{number}/none', IVRD_ARI_DIAL: 'Local/{number}@none' },
    ];
    for (const settings of nowhere) {
      await withSettings(settings, async () => {
        const caller = await stage.callScript(
          `say([ivr.transfer("201", 60000), ivr.transfer("201", 60000, 2)]); ivr.play("{one}");`,
        );
        await stage.dropped(caller);
        assert.equal(stage.heard(caller).at(-1), 'one');
        assert.deepEqual((await stage.finishedAs('completed')).said, [[false, false]]);
      });
    }
  });

  it("sends the call after the limit to the dialplan's fall-back", () =>
    withSettings({ IVRD_LIMIT_CALLS: '1' }, async () => {
      const first = await stage.callScript(`ivr.play("{long}");`);
      await stage.hears(first, 'long');
      const second = stage.call();
      await stage.dropped(second);
      assert.equal(second.responses.at(-1)?.status, 503);
      assert.match((await stage.finished()).errors.join(), /IVRD_LIMIT_CALLS/);
      first.hangUp();
    }));

  it('leaves a joined conversation alone when ivrd stops, and gives the others back', async () => {
    const joined = await stage.callScript(`ivr.transfer("201", 8000);`);
    const target = await stage.answers('201');
    await stage.finishedAs('transferred');
    const held = await stage.callScript(`ivr.transfer("202", 8000); ivr.play("{long}");`);
    const consulted = await stage.answers('202');
    await stage.hears(consulted, 'long');

    await exchange.restartIvrd(stage.site);
    await stage.dropped(held);
    await stage.dropped(consulted);
    assert.ok(!stage.heard(held).includes('apology'));
    await stage.talk(joined, target);
    joined.hangUp();
    await stage.dropped(target);
  });

  const moments = {
    'a prompt': `while (ivr.connected()) ivr.play("{long}");`,
    'a recording': `ivr.record("lost.wav", 60000, "#");`,
    'a consultation': `ivr.transfer("201", 8000); ivr.playAndInput("", 1, 60000, "#");`,
  };
  for (const [moment, body] of Object.entries(moments)) {
    it(`strands nobody when the connection to the switch is cut during ${moment}`, async () => {
      const caller = await stage.callScript(`say("go"); ${body} say("saved");`);
      const target = body.includes('transfer') ? await stage.answers('201') : undefined;
      await stage.says('go');
      await stage.wait(500);
      exchange.relay.reset();

      await stage.dropped(caller);
      if (target) await stage.dropped(target);
      const { outcome, said, errors } = await stage.finished();
      assert.deepEqual([outcome, said], ['failed', ['go', 'saved']]);
      assert.deepEqual(errors, ['lost the connection to the switch']);

      await exchange.connected(stage.site);
      await stage.hears(await stage.callScript(`ivr.play("{one}");`), 'one');
    });
  }

  it('keeps the keys of calls at the same time apart', async () => {
    await stage.script(`say([ivr.getOtherNumber(), ivr.playAndInput("{long}", 4, 8000, "#")]);`);
    const numbers = ['1111', '2222', '3333', '4444', '5555', '6666'];
    await Promise.all(
      numbers.map(async (from) => {
        const caller = stage.call({ from });
        await stage.hears(caller, 'long');
        await caller.press(from);
        await stage.says([from, from]);
      }),
    );
  });
}
