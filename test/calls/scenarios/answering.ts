import assert from 'node:assert/strict';
import type { Caller } from '../../lab/phone.js';
import type { Stage } from '../stage/stage.js';

const MANUAL = { auto_answer: 0 };

function responses(caller: Caller) {
  return caller.responses.map(({ status, sdp }) => (sdp ? `${status}+sdp` : `${status}`));
}

export function answering(stage: Stage) {
  it("runs the guide's script example as printed", async () => {
    const source = String.raw`function f_1(ivr){
ivr.play("(C:\\<path_to_the_sound_file>\\<file_name>.ul)");
ivr.dropcall();
}`;
    // A mu-law square wave at 2 kHz, which is a pure tone at 8,000 samples a second.
    stage.site.dropFile('sounds/<file_name>.ul', Buffer.alloc(4000, 'a0a02020', 'hex'));
    await stage.promptsNoticed();
    stage.site.insert('notes', { name: 'test', source });
    await stage.extension({ type: 'script', note: 'Test', function_name: 'f_1' });
    const caller = stage.call();

    await stage.dropped(caller);
    const call = await stage.finishedAs('completed');
    assert.deepEqual(responses(caller), ['200+sdp']);
    assert.deepEqual(caller.heard.map(({ sound }) => sound).slice(0, 1), [2000]);
    assert.deepEqual(
      call.events.map(({ type }) => type),
      ['answer', 'play', 'end'],
    );
    assert.deepEqual(call.events[1].files, [stage.site.path('sounds/<file_name>.ul')]);
    assert.equal(call.row.caller, '5551234');
    assert.ok(call.row.answered_at >= call.row.started_at);
  });

  it('rings, then answers when the script says so', async () => {
    const caller = await stage.callScript(
      `say(ivr.connected()); ivr.response18x(180); ivr.playAndInput("", 1, 200, "");
       ivr.answer(); ivr.answer(); ivr.response18x(183); say(ivr.connected()); ivr.play("{one}");`,
      MANUAL,
    );
    await stage.dropped(caller);
    assert.deepEqual(responses(caller), ['180', '200+sdp']);
    assert.deepEqual(stage.heard(caller), ['one']);
    assert.deepEqual((await stage.finishedAs('completed')).said, [false, true]);
  });

  it('sends 180 with SDP', async () => {
    const caller = await stage.callScript(
      `ivr.response18x("180", "true"); ivr.answer(); ivr.play("{one}");`,
      MANUAL,
    );
    await stage.dropped(caller);
    // Asterisk can only send it after a 183.
    assert.deepEqual(responses(caller).slice(-2), ['180+sdp', '200+sdp']);
    assert.equal(stage.heard(caller).at(-1), 'one');
    await stage.finishedAs('completed');
  });

  for (const sdp of [true, false]) {
    it(`sends 183 with SDP for response18x(183, ${sdp}), and takes keys in early media`, async () => {
      const caller = await stage.callScript(
        `ivr.response18x(183, ${sdp}); say(ivr.playAndInput("{long}", 2, 5000, "#"));
         ivr.dropcall();`,
        MANUAL,
      );
      await stage.hears(caller, 'long');
      await caller.press('42');
      await stage.dropped(caller);
      assert.deepEqual([...new Set(responses(caller))], ['183+sdp', '603']);
      assert.deepEqual((await stage.finishedAs('rejected')).said, ['42']);
    });
  }

  it('plays before the answer without answering', async () => {
    const caller = await stage.callScript(`ivr.play("{one}");`, MANUAL);
    await stage.dropped(caller);
    assert.deepEqual(stage.heard(caller), ['one']);
    assert.deepEqual(responses(caller), ['183+sdp', '603']);
    await stage.finishedAs('rejected');
  });

  it('lets the script run on after dropCall', async () => {
    const caller = await stage.callScript(
      `ivr.dropCall(); say([ivr.connected(), ivr.play("{one}")]);`,
    );
    await stage.dropped(caller);
    assert.deepEqual((await stage.finishedAs('completed')).said, [[false, '']]);
    assert.deepEqual(stage.heard(caller), []);
  });

  it('gives 404 for an unknown extension', async () => {
    stage.number = '9999';
    const caller = stage.call();
    await stage.dropped(caller);
    assert.deepEqual(responses(caller), ['404']);
    assert.deepEqual((await stage.finished()).errors, [
      'there is no extension "9999" in the table extensions',
    ]);
  });
}
