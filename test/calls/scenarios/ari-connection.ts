import assert from 'node:assert/strict';
import { Ari } from '../../../src/switches/asterisk/ari.js';
import { Channel } from '../../../src/switches/asterisk/channel.js';
import { until } from '../../lab/until.js';
import type { AsteriskExchange } from '../stage/real-exchanges.js';
import type { Stage } from '../stage/stage.js';

/** The faults of ari-client, and of a connection to Asterisk. */
export function ariConnection(stage: Stage<AsteriskExchange>) {
  const { exchange } = stage;
  const errors = () => stage.site.log.filter(({ level }) => level === 'error');
  const logged = (pattern: RegExp) =>
    stage.until(String(pattern), () => errors().some(({ message }) => pattern.test(message)));

  async function takesCalls() {
    await exchange.connected(stage.site);
    const caller = await stage.callScript(`ivr.play("{one}");`);
    await stage.dropped(caller);
    assert.deepEqual(stage.heard(caller), ['one']);
  }

  it('joins a transfer that is answered while its ringback is still on its way', async () => {
    exchange.relay.delayNext = { request: /^POST \S+\/play\/(?![^]*silence)/, ms: 500 };
    const caller = await stage.callScript(`ivr.transfer("201", 8000, 1);`);
    const target = await stage.answers('201');
    // Were the ringback to queue behind the silence that follows it, this would take ten seconds.
    await until('the join', () => stage.site.leftovers().calls === 0, 8000);
    await stage.talk(caller, target);
    caller.hangUp();
  });

  it('does not give a recording the name of the last, which Asterisk frees late', async () => {
    const { conversations } = exchange.relay;
    for (const conversation of conversations) conversation.length = 0;
    const caller = await stage.callScript(
      `for (var i = 0; i < 2; i++) { say(i); ivr.record("a.ul", 20000, "#"); }`,
    );
    for (const round of [0, 1]) {
      await stage.says(round);
      await stage.records(0);
      await caller.press('#');
    }
    await stage.finishedAs('completed');
    const sent = conversations.flat().map(({ bytes }) => String(bytes));
    const names = sent.flatMap(
      (text) => /^DELETE \S+\/recordings\/stored\/(\S+)/.exec(text)?.[1] ?? [],
    );
    assert.deepEqual([names.length, new Set(names).size], [2, 2]);
  });

  it('says once that the password is wrong, without showing it', async () => {
    const url = new URL(exchange.environment.IVRD_ARI_URL);
    url.password = 'hunter2';
    await stage.site.stop();
    await stage.site.start({ IVRD_ARI_URL: url.href });
    await logged(/refused the user or password/);
    await stage.wait(1000);
    assert.equal(errors().length, 1);
    assert.doesNotMatch(errors()[0].message, /hunter2/);
    await exchange.restartIvrd(stage.site);
  });

  it('starts while Asterisk is down, and outlasts its restart', async () => {
    await stage.site.stop();
    await exchange.switch.stop();
    await stage.site.start(exchange.environment);
    await logged(/cannot connect to Asterisk/);
    await exchange.switch.restart();
    await takesCalls();

    const caller = await stage.callScript(`say(ivr.play("{long}"));`);
    await stage.hears(caller, 'long');
    await exchange.switch.restart();
    caller.hangUp();
    assert.deepEqual((await stage.finished()).said, ['']);
    await takesCalls();
  });

  it('gives errors their status, and settles a request while Asterisk is away', async () => {
    const ari = new Ari(new URL(exchange.switch.ariUrl));
    const stream = await ari.connect('probe', () => {});
    await assert.rejects(ari.request('channels', 'answer', { channelId: 'none' }), { status: 404 });
    await exchange.switch.stop();
    await assert.rejects(ari.request('channels', 'list'), { status: undefined });
    await stream.closed;
    ari.close();
    await exchange.switch.restart();
    await takesCalls();
  });

  it('takes no conflict for a hang-up but that the channel is not in Stasis', async () => {
    const ari = new Ari(new URL(exchange.switch.ariUrl));
    const stream = await ari.connect('probe', () => {});
    const ending = new AbortController();
    const leg = { id: 'conflict', gone: ending.signal, end: (why: string) => ending.abort(why) };
    const channel = new Channel(ari, leg);
    // Until it is answered, such a channel exists but is not in the application.
    const ringing = { endpoint: 'PJSIP/201@callees', app: 'probe' };
    await channel.command('originateWithId', ringing);
    (await stage.rings('201')).ring();

    await assert.rejects(channel.command('originateWithId', ringing), { status: 409 });
    assert.equal(leg.gone.aborted, false);
    assert.equal(await channel.command('answer'), false);
    assert.equal(leg.gone.reason, 'hung-up');

    await ari.request('channels', 'hangup', { channelId: leg.id });
    stream.close('done');
    ari.close();
  });

  it('yields to a second controller of the same name, and returns when it leaves', async () => {
    const rival = new Ari(new URL(exchange.switch.ariUrl));
    const stream = await rival.connect('ivrd', () => {});
    await logged(/another controller took the application "ivrd"/);
    await stage.wait(1000);
    assert.equal(stage.site.service.asterisks[0].connected, false);
    stream.close('done');
    rival.close();
    await takesCalls();
  });
}
