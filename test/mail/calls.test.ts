import assert from 'node:assert/strict';
import { cpSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import wavefile from 'wavefile';
import { PACKAGE_ROOT } from '../../src/common/package-root.js';
import { describeOnEverySwitch } from '../calls/stage/every-switch.js';
import { VOICES } from '../calls/stage/site.js';
import { describeRequiring } from '../lab/requires.js';
import { MailServer } from '../lab/smtp.js';
import { Listener } from '../lab/tones.js';
import { until } from '../lab/until.js';
import { missingProgram } from '../lab/programs.js';
import { ago } from '../store/ago.js';
import { voicemailRow } from './voicemails.js';

const EXAMPLE = join(PACKAGE_ROOT, 'examples/voicemail');
const smtp = new MailServer();
const environment = { IVRD_TTS_ENGINE: 'flite' };

function millisecondsOf(hz: number, wav: Buffer) {
  const listener = new Listener();
  listener.push(new wavefile.WaveFile(wav).getSamples(false, Int16Array));
  const entries = listener.heard.filter(({ sound }) => sound === hz);
  return entries.reduce((total, { ms }) => total + ms, 0);
}

async function mailTo(address: string) {
  await until(`mail to ${address}`, () => smtp.to(address).length > 0);
  return smtp.to(address)[0];
}

describe('Voicemail, mail and speech', () => {
  before(async () => Object.assign(environment, (await smtp.start()).environment));
  beforeEach(() => (smtp.received.length = 0));
  after(() => smtp.stop());

  describeOnEverySwitch(
    'in a call',
    (stage) => {
      before(() => {
        // Short tones in place of the example's speech: "three" asks for the mailbox, "one" the PIN.
        const prompts = join(PACKAGE_ROOT, 'examples/sounds/voicemail');
        cpSync(prompts, stage.site.path('sounds/voicemail'), { recursive: true });
        const tones = { mailbox: 600, pin: 400, menu: 500, wrong: 1500, kept: 1600, deleted: 1700 };
        for (const [name, hz] of Object.entries(tones)) {
          stage.site.dropPrompt(`en/voicemail/${name}.wav`, hz, 200);
        }
        for (const name of ['count', 'new-message', 'no-more', 'goodbye']) {
          stage.site.dropPrompt(`en/voicemail/${name}.wav`, 1800, 100);
        }
      });

      it('mails a voicemail with its audio, and a recording after the hang-up', async () => {
        stage.site.insert('user_properties', {
          number: '201',
          name: 'email',
          value: 'a@example.test',
        });
        const caller = await stage.callFlow({
          rec: { type: 'Voice Rec (Voicemail)', properties: { user: '201' }, next: 'mail' },
          mail: {
            type: 'Send Email',
            properties: { to: 'b@example.test', subject: '伝言', attachment: '[rec]' },
          },
        });
        caller.speak(VOICES.caller);
        await stage.records(1500);
        caller.hangUp();
        assert.equal((await stage.finishedAs('caller-hung-up')).path.at(-1), 'mail=true');

        const mails = [await mailTo('a@example.test'), await mailTo('b@example.test')];
        const subjects = mails.map(({ subject }) => subject);
        assert.deepEqual(subjects, ['Voicemail from 5551234 for 201', '伝言']);
        for (const { attachments } of mails) {
          assert.ok(millisecondsOf(VOICES.caller, attachments[0].content) >= 400);
        }
      });

      it('plays, keeps and deletes messages for a caller who knows the PIN', async () => {
        const { site } = stage;
        const read = (name: string) => readFileSync(join(EXAMPLE, name), 'utf8');
        site.insert('notes', { name: 'voicemail', source: read('voicemail.js') });
        site.insert('flows', { name: 'check', definition: read('check-voicemail.json') });
        site.insert('user_properties', { number: '7', name: 'pin', value: '9876' });
        const [kept, deleted] = [VOICES.target, VOICES.announcement].map((hz, index) => {
          const columns = { hz, user: '7', caller: '', created_at: ago(2 - index) };
          const row = voicemailRow(site.path('data'), columns);
          site.insert('voicemails', row);
          return row;
        });

        await stage.extension({ type: 'flow', flow: 'check' });
        const caller = stage.call();
        await stage.hears(caller, 'three');
        await caller.press('7#');
        await stage.hears(caller, 'one');
        await caller.press('9876#');
        await stage.hears(caller, 'target', 200);
        await caller.press('2');
        await stage.hears(caller, 'announcement', 200);
        await caller.press('3');
        await stage.dropped(caller);

        const { events } = await stage.finishedAs('completed');
        const typed = events.filter(({ type }) => type === 'keys').map(({ keys }) => keys);
        assert.deepEqual(typed, ['7', '***', '2', '3']);
        const left = site.select("SELECT id, heard_at FROM voicemails WHERE user = '7'");
        assert.deepEqual(
          left.map(({ id }) => id),
          [kept.id],
        );
        assert.ok(left[0].heard_at);
        assert.deepEqual([existsSync(kept.file), existsSync(deleted.file)], [true, false]);
      });

      describeRequiring('with flite', missingProgram('flite'), () => {
        it('speaks text between prompts', async () => {
          const caller = await stage.callScript(
            'ivr.play("{one}{tts:Your order has left.}{two}");',
          );
          await stage.dropped(caller);
          await stage.finishedAs('completed');
          const heard = stage.heard(caller);
          assert.deepEqual([heard[0], heard.at(-1)], ['one', 'two']);
          const speech = caller.heard.filter(({ sound }) => sound === 'speech');
          assert.ok(
            speech.reduce((total, { ms }) => total + ms, 0) > 400,
            JSON.stringify(caller.heard),
          );
        });
      });
    },
    environment,
  );
});
