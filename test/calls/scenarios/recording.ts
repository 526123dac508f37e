import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { extname } from 'node:path';
import { VOICES } from '../stage/site.js';
import { assertBetween, type Stage } from '../stage/stage.js';

const ULAW_BYTES_PER_MS = 8;

export function recording(stage: Stage) {
  afterEach(() => {
    const folder = stage.site.path('data/media/recording');
    assert.deepEqual(existsSync(folder) ? readdirSync(folder) : [], []);
  });

  it('records until one of the terminators, and plays it back', async () => {
    const caller = await stage.callScript(
      `ivr.record("my message.wav", 20000, "5#"); say(ivr.clearDTMFBuffer());
       ivr.play("{one}(my message.wav){two}");`,
    );
    caller.speak(VOICES.caller);
    await stage.records(500);
    await caller.press('*');
    await stage.wait(700);
    await caller.press('5');
    await stage.dropped(caller);

    assert.deepEqual(
      stage.heard(caller).filter((name) => name !== 'speech'),
      ['one', 'caller', 'two'],
    );
    assertBetween(stage.heardFor(caller, 'caller'), 800, 3000);
    assert.deepEqual((await stage.finishedAs('completed')).said, ['']);
    assert.ok(existsSync(stage.site.path('data/recordings/my message.wav')));
  });

  it('records for the milliseconds given, answering first', async () => {
    const caller = await stage.callScript(
      `say(ivr.record(ivr.getTempDir() + "/short.ul", 700, "#"));`,
      { auto_answer: 0 },
    );
    caller.speak(VOICES.caller);
    await stage.dropped(caller);
    const [file] = (await stage.finishedAs('completed')).said;
    assert.ok(caller.answered);
    assertBetween(statSync(file).size / ULAW_BYTES_PER_MS, 300, 1300);
  });

  it('stops a recording that has only just started', async () => {
    const caller = await stage.callScript(
      `for (var i = 0; i < 3; i++) ivr.record("blink.ul", 1, "#"); ivr.play("{one}");`,
    );
    await stage.dropped(caller);
    const { events } = await stage.finishedAs('completed');
    assert.deepEqual(stage.heard(caller), ['one']);
    assert.deepEqual(
      events.filter(({ durationMs }) => durationMs > 900),
      [],
    );
  });

  it('stores a voicemail with its properties, also when the caller hangs up', async () => {
    const caller = await stage.callScript(
      `ivr.recordVoicemail("201", 20000, "#", { subject: "it's 件", urgent: true });`,
    );
    caller.speak(VOICES.caller);
    await stage.records(1200);
    caller.hangUp();

    const call = await stage.finishedAs('caller-hung-up');
    const [row] = stage.site.select('SELECT * FROM voicemails WHERE call_id = ?', call.row.id);
    assert.deepEqual([row.user, row.caller], ['201', '5551234']);
    assert.deepEqual(JSON.parse(row.properties), { subject: "it's 件", urgent: 'true' });
    assertBetween(Number(row.duration_ms), 700, 3000);

    stage.site.dropFile(`sounds/mailed${extname(row.file)}`, readFileSync(row.file));
    await stage.promptsNoticed();
    const owner = await stage.callScript(`ivr.play("{mailed}");`);
    await stage.dropped(owner);
    assertBetween(stage.heardFor(owner, 'caller'), 600, 3000);
  });

  it('records a prompt that later calls hear', async () => {
    const speaker = await stage.callScript(
      `ivr.recordPrompt("en", "notice", 800, "#", "Closed today"); ivr.play("{notice}");`,
    );
    speaker.speak(VOICES.announcement);
    await stage.dropped(speaker);
    await stage.finishedAs('completed');
    assert.ok(stage.heard(speaker).includes('announcement'));
    assert.deepEqual(stage.site.select('SELECT language, name, description FROM prompts'), [
      { language: 'en', name: 'notice', description: 'Closed today' },
    ]);

    const caller = await stage.callScript(`ivr.play("{notice}");`);
    await stage.dropped(caller);
    assertBetween(stage.heardFor(caller, 'announcement'), 300, 1400);
  });

  it('goes on recording while the phone sends no RTP', async () => {
    const caller = await stage.callScript(
      `ivr.record("pause.wav", 30000, "#"); say("done");
       ivr.play("(pause.wav)");`,
    );
    caller.speak(VOICES.caller);
    await stage.records(500);
    caller.speak('nothing');
    await stage.wait(4600);
    caller.speak(VOICES.announcement);
    await stage.wait(600);
    await caller.press('#');
    await stage.hears(caller, 'announcement', 300);
    caller.hangUp();
    await stage.finishedAs('caller-hung-up');
  });

  it('refuses a file outside the folders, before the caller speaks', async () => {
    const caller = await stage.callScript(
      `try { ivr.record("../ivrd.sqlite", 5000, "#"); } catch (error) { say("refused"); }
       ivr.record("a/new/folder/x.wav", 300, "#"); ivr.play("{one}");`,
    );
    await stage.dropped(caller);
    assert.deepEqual((await stage.finishedAs('completed')).said, ['refused']);
    assert.deepEqual(stage.heard(caller), ['one']);
  });
}
