import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { wasTakenAway } from '../../src/switches/freeswitch/events.js';
import { Frame } from '../../src/switches/freeswitch/frames.js';
import { missingFreeSwitch } from '../lab/freeswitch.js';
import { describeRequiring } from '../lab/requires.js';
import { keepConversations } from '../switches/conversations.js';
import { FrameSplitter } from '../switches/frames.js';
import { describeScenarios } from './scenarios/index.js';
import { switchTraps } from './scenarios/switch-traps.js';
import { FreeSwitchExchange } from './stage/real-exchanges.js';
import { Stage } from './stage/stage.js';

function eventWith(headers: object) {
  return { getHeader: (name: string) => headers[name] ?? null, getBody: () => '' };
}

function suite() {
  const stage = new Stage(new FreeSwitchExchange());
  if (process.env.RECORD_CONVERSATIONS) keepConversations(stage);
  describeScenarios(stage);
  describe('traps of a real switch', () => switchTraps(stage));

  it('keeps the call when the recording cannot be written', async () => {
    const folder = stage.site.path('data/media/recording');
    rmSync(folder, { recursive: true, force: true });
    stage.site.dropFile('data/media/recording', 'not a folder');
    const caller = await stage.callScript(`say(ivr.record("x.wav", 500, "#")); ivr.play("{one}");`);
    await stage.dropped(caller);
    rmSync(folder);
    const { said, errors } = await stage.finished();
    assert.deepEqual([said, stage.heard(caller)], [[''], ['one']]);
    assert.match(errors.join(), /could not record .*x\.wav/);
  });

  it('plays ringback to a caller who waits for early media', async () => {
    const caller = await stage.callScript(`ivr.transfer("201", 8000, 2);`);
    (await stage.rings('201')).ring();
    await stage.until('a ringing tone', () => caller.heard.length > 0);
    caller.hangUp();
  });

  it('lets go of a caller whom the site transfers away', async () => {
    const caller = await stage.callScript(`say(ivr.play("{long}"));`);
    await stage.hears(caller, 'long');
    const [, uuid] = /^([\da-f-]{36}),/m.exec(await channels()) ?? [];
    await stage.exchange.switch.cli(`uuid_transfer ${uuid} 201 XML ivrd-out`);
    const target = await stage.answers('201');
    assert.deepEqual((await stage.finishedAs('caller-hung-up')).said, ['']);

    // Which event ivrd sees first is a race, so the prompt's end must tell by itself.
    const splitter = new FrameSplitter();
    const frames = (stage.exchange.relay.conversations.at(-1) ?? [])
      .filter(({ fromClient }) => fromClient)
      .flatMap(({ bytes }) => splitter.push(bytes));
    const ended = frames.find((frame) => frame.includes('"Application":"playback"')) ?? '';
    const complete = eventWith(JSON.parse(ended.slice(ended.indexOf('{'))));
    assert.ok(wasTakenAway(complete, new Frame(frames[0])));

    await stage.talk(caller, target);
    caller.hangUp();
  });

  it('reaches 127.0.0.1:8084, and no trunk, when the site sets no variable', async () => {
    const { exchange, site } = stage;
    const cli = (command: string) => exchange.switch.cli(command);
    const names = ['ivrd_socket', 'ivrd_out_context'];
    const values = await Promise.all(names.map((name) => cli(`global_getvar ${name}`)));
    for (const name of names) await cli(`global_setvar ${name}=`);
    await exchange.restartIvrd(site, { IVRD_ESL_LISTEN: '' });
    try {
      await stage.dropped(await stage.callScript(`say(ivr.transfer("201", 8000));`));
      assert.deepEqual((await stage.finishedAs('completed')).said, [false]);
    } finally {
      for (const [index, name] of names.entries()) {
        await cli(`global_setvar ${name}=${values[index].trim()}`);
      }
      await exchange.restartIvrd(site);
    }
  });

  async function channels() {
    const list = () => stage.exchange.switch.cli('show channels');
    await stage.until('the channel to be listed', async () => /^1 total/m.test(await list()));
    return list();
  }
}

describeRequiring('calls on real FreeSWITCH', missingFreeSwitch(), suite, { optional: true });
