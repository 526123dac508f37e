import assert from 'node:assert/strict';
import { cpSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../../src/common/package-root.js';
import { rehearse } from '../call-tests/rehearse.js';
import { SimulatedExchange } from '../calls/stage/simulated-exchange.js';
import { Stage } from '../calls/stage/stage.js';
import { MailServer } from '../lab/smtp.js';
import { until } from '../lab/until.js';
import { voicemailRow } from './voicemails.js';

describe('Send Email and the mailbox methods', () => {
  const smtp = new MailServer();
  const environment = {};
  before(async () => Object.assign(environment, (await smtp.start()).environment));
  const stage = new Stage(new SimulatedExchange(), environment);
  after(() => smtp.stop());

  const mailing = (value: string, properties: object) => ({
    value: {
      type: 'Script',
      properties: { script: `$runner.setResult(${JSON.stringify(value)})` },
      next: 'mail',
    },
    mail: { type: 'Send Email', properties: { to: 'ann@example.test', ...properties } },
  });

  async function simulate(keys: string[] = []) {
    const { events } = await rehearse(stage.site, stage.number, { keys, environment });
    assert.deepEqual(
      events.filter(({ type }) => type === 'error'),
      [],
    );
    return events;
  }

  function addVoicemail(columns: Record<string, string>) {
    const row = voicemailRow(stage.site.path('data'), columns);
    stage.site.insert('voicemails', row);
    return row;
  }

  it("keeps a caller's text out of the headers", async () => {
    const text = 'x\r\nBcc: eve@example.test\r\n\r\n.\r\nQUIT';
    await stage.callFlow(mailing(text, { subject: '[value]', body: '[value]' }));
    assert.equal((await stage.finishedAs('completed')).path.at(-1), 'mail=true');
    await until('the mail', () => smtp.received.length > 0);
    const [mail] = smtp.received;
    assert.deepEqual(mail.recipients, ['ann@example.test']);
    assert.equal(mail.subject, 'x Bcc: eve@example.test . QUIT');
    assert.equal(mail.text?.trim(), text.replaceAll('\r', ''));
  });

  const refusals = [
    ['a@example.test,eve@example.test', { to: '[value]' }, /not a single mail address/],
    ['<eve@example.test>', { to: '[value]@example.test' }, /not a mail address/],
    ['', { to: '[value]' }, /no recipient/],
    ['../ivrd.sqlite', { attachment: '[value]' }, /no sound file in the folders/],
    ['../voicemail/acme/201/x.wav', { attachment: '[value]' }, /no sound file in the folders/],
  ] as const;
  for (const [value, properties, message] of refusals) {
    it(`gives false for ${JSON.stringify(value)} in ${Object.keys(properties)}`, async () => {
      stage.site.dropFile('data/voicemail/acme/201/x.wav', 'private');
      await stage.callFlow(mailing(value, properties));
      const { path, errors } = await stage.finished();
      assert.equal(path.at(-1), 'mail=false');
      assert.match(errors.join(), message);
    });
  }

  it("does not reach another tenant's mailbox or PIN", async () => {
    const { id, file } = addVoicemail({ tenant: 'acme', user: '5' });
    stage.site.insert('user_properties', { tenant: 'acme', number: '5', name: 'pin', value: '1' });
    await stage.callScript(
      `say([ivr.listVoicemails("5"), ivr.markVoicemailHeard("${id}"), ivr.deleteVoicemail("${id}"),
            ivr.checkVoicemailPin("5", "1"), ivr.checkVoicemailPin("5", "")]);`,
    );
    assert.deepEqual((await stage.finishedAs('completed')).said, [
      [[], false, false, false, false],
    ]);
    const rows = stage.site.select('SELECT heard_at FROM voicemails WHERE id = ?', id);
    assert.deepEqual(rows, [{ heard_at: null }]);
    assert.ok(existsSync(file));
  });

  it('queues no mail in a simulated call', async () => {
    await stage.flow(mailing('', { to: 'simulated@example.test' }));
    const events = await simulate();
    assert.equal(events.find(({ name }) => name === 'mail').result, 'true');

    await stage.callFlow(mailing('', { to: 'live@example.test' }));
    await stage.finishedAs('completed');
    await until('the live mail', () => smtp.to('live@example.test').length > 0);
    assert.deepEqual(stage.site.select("SELECT id FROM mails WHERE recipients LIKE 'sim%'"), []);
  });

  describe('in the example', () => {
    const played = (events) => events.map(({ playlist = '' }) => playlist).join('');
    before(async () => {
      const { site } = stage;
      const read = (name: string) =>
        readFileSync(join(PACKAGE_ROOT, 'examples/voicemail', name), 'utf8');
      cpSync(join(PACKAGE_ROOT, 'examples/sounds'), site.path('sounds'), { recursive: true });
      site.insert('notes', { name: 'voicemail', source: read('voicemail.js') });
      site.insert('flows', { name: 'check', definition: read('check-voicemail.json') });
      site.insert('flows', { name: 'leave', definition: read('leave-voicemail.json') });
      site.insert('user_properties', { number: '8', name: 'pin', value: '4321' });
    });

    it('changes no mailbox in a simulated call', async () => {
      const rows = [addVoicemail({ user: '8' }), addVoicemail({ user: '8' })];
      await stage.extension({ type: 'flow', flow: 'check' });
      const events = await simulate(['8#', '4321#', '1', '2', '3']);
      assert.match(played(events), /\{number:2\}.*kept.*deleted.*no-more/);
      const left = stage.site.select("SELECT heard_at FROM voicemails WHERE user = '8'");
      assert.deepEqual(left, [{ heard_at: null }, { heard_at: null }]);
      assert.ok(rows.every(({ file }) => existsSync(file)));
    });

    it('hangs up after three wrong tries', async () => {
      await stage.extension({ type: 'flow', flow: 'check' });
      const events = await simulate(['8#', '1111#', '9#', '#', '8#', '2222#', '8#', '4321#']);
      assert.equal(played(events).match(/wrong/g).length, 3);
      assert.doesNotMatch(played(events), /count|none/);
    });

    it('takes a message', async () => {
      await stage.extension({ type: 'flow', flow: 'leave' });
      const events = await simulate(['8#', '']);
      assert.match(events.find(({ type }) => type === 'record').file, /voicemail\/-\/8\//);
    });
  });
});
