import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseSettings } from '../../src/cli/settings.js';
import { Folders } from '../../src/prompts/folders.js';
import { Prompts } from '../../src/prompts/prompts.js';
import { useControllers } from '../jobs/controllers.js';
import { MailServer } from '../lab/smtp.js';
import { eventually, until } from '../lab/until.js';
import { ago } from '../store/ago.js';
import { mariaDb, onMariaDb, onSqlite, type Site } from '../store/site.js';
import { voicemailRow } from './voicemails.js';

function usePost(site: Site) {
  const controllers = useControllers(site);
  const post = {
    ...controllers,
    smtp: new MailServer(),
    start: (more = {}) => controllers.start({ ...post.smtp.environment, ...more }),
    statuses: () => site.column('SELECT status FROM mails ORDER BY status'),
    async leave(columns = {}) {
      const row = voicemailRow(site.location.dataDir, columns);
      await site.insert('voicemails', row);
      return row;
    },
    letter: (recipients = 'ann@example.test') => {
      const id = randomUUID();
      return { id, tenant: '-', recipients, subject: 's', body: 'b', createdAt: Date.now() };
    },
  };
  beforeEach(async () => {
    post.smtp = await new MailServer().start();
    await (await site.open()).close();
    await site.insert('user_properties', {
      number: '201',
      name: 'email',
      value: 'ann@example.test',
    });
  });
  afterEach(() => post.smtp.stop());
  return post;
}

onSqlite('Mail', (site) => {
  const post = usePost(site);

  it('mails new voicemails that have an owner, and no old ones or foreign files', async () => {
    const secret = join(site.location.dataDir, 'secret.wav');
    writeFileSync(secret, 'secret');
    const mailed = await post.leave({ properties: '{"topic":"件"}', created_at: ago(3) });
    await post.leave({ created_at: ago(400) });
    await post.leave({ tenant: 'acme', created_at: ago(2) });
    await post.leave({ file: secret, created_at: ago(1) });
    await post.start();

    await eventually(post.statuses, ['failed', 'sent']);
    const states = await site.column('SELECT mail_state FROM voicemails ORDER BY created_at');
    assert.deepEqual(states, ['skipped', 'queued', 'no-address', 'queued']);
    const [mail, ...others] = post.smtp.received;
    assert.deepEqual(others, []);
    assert.equal(mail.subject, 'Voicemail from 555 for 201');
    assert.match(`${mail.text}`, /topic: 件/);
    assert.deepEqual(mail.attachments[0].content, readFileSync(mailed.file));
  });

  it('keeps a mail through a server that is away or busy, and a restart', async () => {
    post.smtp.refusals.set('*', 421);
    const { id } = await post.leave();
    await post.start();
    await until('a try', () => post.smtp.connections > 0);
    await post.stopAll();
    await post.smtp.stop();
    // As after a crash between queueing the mail and marking the voicemail.
    await site.sql('UPDATE voicemails SET mail_state = NULL');
    await post.start();
    await until('a refused connection', async () =>
      /ECONNREFUSED/.test(`${await site.column('SELECT last_error FROM mails')}`),
    );
    post.smtp.refusals.clear();
    await post.smtp.start();

    await eventually(post.statuses, ['sent']);
    const ids = post.smtp.received.map(({ messageId }) => messageId);
    assert.deepEqual(ids, [`<${id}@example.test>`]);
  });

  it('mails a voicemail whose row died with its controller', async () => {
    const settings = post.settings();
    const folders = new Folders(settings);
    const record = async (ageMs: number) => {
      const id = randomUUID();
      const file = folders.voicemailFile('-', '201', id);
      await new Prompts(folders, settings.limits).saveRecording(file, Buffer.alloc(16_000));
      const time = new Date(Date.now() - ageMs);
      utimesSync(join(folders.voicemailMarkers, id), time, time);
      return { id, file };
    };
    const [lost, stored, justLeft] = await Promise.all([600_000, 600_000, 0].map(record));
    await post.leave({ file: stored.file, mail_state: 'queued' });
    await post.start();

    await eventually(post.statuses, ['sent']);
    await eventually(() => readdirSync(folders.voicemailMarkers), [justLeft.id]);
    assert.equal((await site.column('SELECT id FROM voicemails')).length, 2);
    assert.match(`${post.smtp.received[0].text}`, /an unknown number.*Length: 1 s/s);
    assert.deepEqual(post.smtp.received[0].attachments[0].content, readFileSync(lost.file));
  });

  it('skips what was left while mail was off, and refuses to post', async () => {
    await post.leave({ created_at: ago(1) });
    await post.leave();
    const { mail } = await post.start({ IVRD_SMTP_URL: '' });
    await assert.rejects(mail.post(post.letter()), /mail is off; set IVRD_SMTP_URL/);
    const states = () => site.column('SELECT mail_state FROM voicemails ORDER BY created_at');
    await eventually(states, ['skipped', null]);
  });

  it('records a permanent refusal, and keeps the voicemail', async () => {
    post.smtp.refusals.set('ann@example.test', 550);
    const { file } = await post.leave();
    await post.start();
    await eventually(post.statuses, ['failed']);
    assert.match(site.logged('error').join(), /ann@example.test failed for good: .*550/);
    assert.deepEqual(await site.column('SELECT attempts FROM mails'), [1]);
    assert.deepEqual(await site.column('SELECT file FROM voicemails'), [file]);
    assert.ok(existsSync(file));
  });

  it('tries again only for the recipients that were put off', async () => {
    post.smtp.refusals.set('bob@example.test', 451).set('eve@example.test', 550);
    const { mail } = await post.start();
    await mail.post(post.letter('ann@example.test, bob@example.test, eve@example.test'));
    await until('the first mail', () => post.smtp.received.length > 0);
    post.smtp.refusals.clear();
    await eventually(post.statuses, ['sent']);
    const recipients = post.smtp.received.map((one) => one.recipients);
    assert.deepEqual(recipients, [['ann@example.test'], ['bob@example.test']]);
    assert.match(site.logged('error').join(), /refused for eve@example.test/);
  });

  it('sends a password in the clear only when told to, and outlasts a refused login', async () => {
    const url = `smtp://ivr:p%40ss@127.0.0.1:${post.smtp.port}`;
    await (await post.start({ IVRD_SMTP_URL: url })).mail.post(post.letter());
    await until('a warning', () => /tried again.*STARTTLS/.test(site.logged('warn').join()));
    await post.stopAll();
    assert.deepEqual(post.smtp.logins, []);

    post.smtp.refusals.set('ivr', 535);
    await post.start({ IVRD_SMTP_URL: `${url}?tls=off` });
    await until('a login', () => post.smtp.logins.includes('ivr:p@ss'));
    post.smtp.refusals.clear();
    await eventually(post.statuses, ['sent']);
  });

  it('cuts off a silent server when it stops, and keeps the mail', async () => {
    await post.smtp.stop();
    await post.smtp.start({ onConnect: () => void post.smtp.connections++ });
    await (await post.start()).mail.post(post.letter());
    await until('a connection', () => post.smtp.connections > 0);
    await post.stopAll();
    assert.deepEqual(await site.sql('SELECT status, claim, last_error FROM mails'), [
      { status: 'waiting', claim: null, last_error: 'the server took too long' },
    ]);
  });

  it("takes over a dead controller's claim once it has lapsed", async () => {
    const mail = { subject: 's', body: 'b', created_at: ago(1), claim: randomUUID(), attempts: 1 };
    for (const [name, days] of Object.entries({ lapsed: 0.01, held: -0.01 })) {
      const recipients = `${name}@example.test`;
      await site.insert('mails', { ...mail, id: name, recipients, next_attempt_at: ago(days) });
    }
    await post.start();
    await eventually(post.statuses, ['sent', 'waiting']);
    assert.deepEqual(post.smtp.received[0].recipients, ['lapsed@example.test']);
  });
});

onMariaDb('Mail', (site) => {
  const post = usePost(site);

  it('is sent exactly once by two controllers', async () => {
    const controllers = await Promise.all([post.start(), post.start()]);
    for (let count = 0; count < 20; count++) await post.leave();
    await Promise.all(
      Array.from({ length: 20 }, (_, index) => controllers[index % 2].mail.post(post.letter())),
    );
    await eventually(post.statuses, Array(40).fill('sent'));
    await post.stopAll();
    assert.equal(post.smtp.received.length, 40);
    assert.equal(new Set(post.smtp.received.map(({ messageId }) => messageId)).size, 40);
    assert.deepEqual(readdirSync(join(site.location.dataDir, 'outbox')), []);
  });

  it('lists, marks and deletes messages', async () => {
    const { mailboxes } = (await post.start()).mail;
    const older = await post.leave({ user: 'Bob', created_at: '2020-01-02 03:04:05.678' });
    const newer = await post.leave({ user: 'Bob' });
    assert.equal(await mailboxes.markHeard('-', older.id), true);
    const [first, second] = await mailboxes.list('-', 'bob');
    assert.deepEqual([first.id, first.heard, second.heard], [newer.id, false, true]);
    assert.equal(second.createdAt, Date.parse('2020-01-02T03:04:05.678Z'));
    assert.equal(await mailboxes.remove('-', newer.id), true);
    assert.deepEqual(await site.column('SELECT id FROM voicemails'), [older.id]);
  });

  it('neither loses nor repeats a mail while the database is away', async () => {
    const database = await mariaDb();
    const { mail } = await post.start();
    const stopped = new Promise((resolve) => {
      post.smtp.beforeAccepting = () => database.stop().then(resolve);
    });
    try {
      await mail.post(post.letter('first@example.test'));
      await stopped;
      post.smtp.beforeAccepting = async () => {};
      await mail.post(post.letter('second@example.test'));
      await until('a warning', () => /mail has to wait/.test(site.logged('warn').join()));
    } finally {
      await database.restart();
    }
    await eventually(post.statuses, ['sent', 'sent']);
    const recipients = post.smtp.received.flatMap((one) => one.recipients);
    assert.deepEqual(recipients, ['first@example.test', 'second@example.test']);
  });
});

describe('the settings of mail, speech and retention', () => {
  it('name what is wrong, without the password', () => {
    const cases = [
      [{ IVRD_SMTP_URL: 'smtp://127.0.0.1' }, /IVRD_MAIL_FROM must be set/],
      [{ IVRD_SMTP_URL: 'imap://a:hunter2@127.0.0.1' }, /^(?!.*hunter2).*IVRD_SMTP_URL must/],
      [{ IVRD_MAIL_FROM: 'nobody' }, /IVRD_MAIL_FROM must look like/],
      [{ IVRD_TTS_ENGINE: 'openai' }, /IVRD_TTS_URL must be set/],
      [{ IVRD_TTS_ENGINE: 'piper' }, /IVRD_TTS_VOICE must name/],
      [{ IVRD_KEEP_VOICEMAILS_DAYS: '0' }, /above 0, or forever/],
    ] as const;
    for (const [environment, message] of cases) {
      assert.throws(() => parseSettings(environment, '/'), message);
    }
  });
});
