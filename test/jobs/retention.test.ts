import assert from 'node:assert/strict';
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { createPrompts } from '../../src/cli/parts/prompts.js';
import { Folders } from '../../src/prompts/folders.js';
import { voicemailRow } from '../mail/voicemails.js';
import { ago } from '../store/ago.js';
import { onBothDatabases } from '../store/site.js';
import { useControllers } from './controllers.js';

onBothDatabases('Retention', (site) => {
  const { start, settings } = useControllers(site);
  const count = async (table: string) =>
    Number((await site.column(`SELECT COUNT(*) FROM ${table}`))[0]);
  const sweep = async (environment = {}) => (await start(environment)).jobs.retention.sweep();

  function age(file: string, days: number) {
    const time = new Date(Date.now() - days * 86_400_000);
    fs.utimesSync(file, time, time);
    return file;
  }

  function put(name: string, days: number) {
    const file = join(site.location.dataDir, name);
    fs.mkdirSync(dirname(file), { recursive: true });
    fs.writeFileSync(file, 'x');
    return age(file, days);
  }

  async function addVoicemail(days: number, columns = {}) {
    const more = { created_at: ago(days), mail_state: 'queued', ...columns };
    const row = voicemailRow(site.location.dataDir, more);
    await site.insert('voicemails', row);
    return row;
  }

  function addMail(id: string, status: string, days: number) {
    const times = { created_at: ago(days), next_attempt_at: ago(days), finished_at: ago(days) };
    return site.insert('mails', { id, status, recipients: '', subject: '', body: '', ...times });
  }

  beforeEach('250 old calls that began together and one new, with 9 events each', async () => {
    await (await site.open()).close();
    const upTo = (last: number) =>
      `WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ${last})`;
    await site.sql(
      `INSERT INTO calls (id, extension, started_at) ${upTo(250)} SELECT i, '1', ? FROM n`,
      [ago(40)],
    );
    await site.insert('calls', { id: 'new', extension: '1', started_at: ago(5) });
    await site.sql(
      `INSERT INTO call_events (call_id, seq, occurred_at, type, data) ${upTo(9)}
       SELECT id, i, started_at, 'log', '{}' FROM calls, n`,
    );
  });

  it('by default deletes old traces, mail and caches, and no recording or voicemail', async () => {
    const kept = [
      (await addVoicemail(9000)).file,
      put('recordings/old.ul', 9000),
      put('media/recording/live.r8', 0.1),
      put('media/silence-10s.wav', 90),
    ];
    const gone = [put('media/recording/stale.r8', 2), put('outbox/refused.audio', 40)];
    await addMail('refused', 'failed', 40);
    await addMail('recent', 'sent', 5);
    await addMail('stuck', 'waiting', 40);

    const folders = new Folders(settings());
    const scope = { tenant: '-', extension: '1', language: 'en' };
    // Each anew, as one remembers a look-up for a moment.
    const cached = async (playlist: string) =>
      (await createPrompts(settings(), folders).resolve(playlist, scope))[0].sound.path;
    gone.push(age(await cached('{number:1}'), 40));
    kept.push(age(await cached('{number:2}'), 40));
    await cached('{number:2}');
    await sweep();

    assert.deepEqual(kept.filter(fs.existsSync), kept);
    assert.deepEqual(gone.filter(fs.existsSync), []);
    assert.deepEqual([await count('calls'), await count('voicemails')], [251, 1]);
    assert.deepEqual(await site.column('SELECT DISTINCT call_id FROM call_events'), ['new']);
    assert.deepEqual(await site.column('SELECT id FROM mails ORDER BY id'), ['recent', 'stuck']);
    assert.ok(fs.existsSync(await cached('{number:1}')));
  });

  it('deletes calls, recordings and voicemails when told to', async () => {
    const unmailed = await addVoicemail(40);
    await addMail(unmailed.id, 'waiting', 40);
    const outside = put('elsewhere/old.wav', 40);
    await addVoicemail(40, { file: outside });
    const kept = [
      unmailed.file,
      (await addVoicemail(5)).file,
      put('recordings/new.ul', 5),
      outside,
    ];
    const gone = [(await addVoicemail(40)).file, put('recordings/tenants/acme/old.wav', 40)];
    fs.symlinkSync(dirname(outside), join(site.location.dataDir, 'recordings/link'));
    await sweep({
      IVRD_KEEP_CALLS_DAYS: '10',
      IVRD_KEEP_TRACES_DAYS: 'forever',
      IVRD_KEEP_RECORDINGS_DAYS: '10',
      IVRD_KEEP_VOICEMAILS_DAYS: '10',
    });

    assert.deepEqual(kept.filter(fs.existsSync), kept);
    assert.deepEqual(gone.filter(fs.existsSync), []);
    const counts = [await count('calls'), await count('call_events'), await count('voicemails')];
    assert.deepEqual(counts, [1, 9, 2]);
  });
});
