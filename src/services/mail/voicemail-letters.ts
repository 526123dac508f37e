import { extname } from 'node:path';
import { DateTime, IANAZone } from 'luxon';
import type { Definitions } from '../../store/definitions.js';
import { storedTime, type Query } from '../own-database.js';
import { asSubject, type Letter } from './letter.js';
import type { MailQueue } from './mail-queue.js';
import { voicemailOf, type Voicemail } from './mailboxes.js';

const BATCH = 100;

/** Gives up on mailing the voicemails that nobody has looked at for `ageMs`. */
export async function skipOldVoicemails(query: Query, ageMs: number): Promise<void> {
  // Read first, so that an idle controller takes no write lock.
  const rows = await query(
    `SELECT id FROM voicemails WHERE mail_state IS NULL AND created_at < ? LIMIT ${BATCH}`,
    [storedTime(Date.now() - ageMs)],
  );
  for (const { id } of rows) await mark(query, id, 'skipped');
}

/**
 * Queues a letter for each new voicemail whose owner has an address. The letter has the
 * voicemail's id and is added before the row is marked, so neither a crash nor a second controller
 * can lose it or make two.
 */
export async function queueVoicemails(
  query: Query,
  queue: MailQueue,
  definitions: Definitions,
  oldestMs: number,
): Promise<void> {
  const rows = await query(
    `SELECT * FROM voicemails WHERE mail_state IS NULL AND created_at >= ?
     ORDER BY created_at LIMIT ${BATCH}`,
    [storedTime(Date.now() - oldestMs)],
  );
  for (const voicemail of rows.map(voicemailOf)) {
    const property = (name: string): string =>
      definitions.userProperty(voicemail.tenant, voicemail.user, name)?.trim() ?? '';
    const address = property('email');
    if (address) await queue.add(letterFor(voicemail, address, property('timezone')));
    await mark(query, voicemail.id, address ? 'queued' : 'no-address');
  }
}

async function mark(query: Query, id: unknown, state: string): Promise<void> {
  const sql = 'UPDATE voicemails SET mail_state = ? WHERE id = ? AND mail_state IS NULL';
  await query(sql, [state, id]);
}

function letterFor(voicemail: Voicemail, recipients: string, timezone: string): Letter {
  const { id, tenant, user, callId, file, createdAt } = voicemail;
  const caller = voicemail.caller || 'an unknown number';
  const zone = IANAZone.isValidZone(timezone) ? timezone : 'UTC';
  const time = DateTime.fromMillis(createdAt, { zone, locale: 'en-US' });
  const facts = [
    ['From', caller],
    ['Mailbox', user],
    ['Time', `${time.toFormat('yyyy-MM-dd HH:mm:ss')} ${zone}`],
    ['Length', `${Math.ceil(voicemail.durationMs / 1000)} s`],
    ...Object.entries(voicemail.properties),
  ];
  return {
    id,
    tenant,
    callId,
    voicemailId: id,
    recipients,
    subject: asSubject(`Voicemail from ${caller} for ${user}`),
    body: facts.map(([name, value]) => `${name}: ${value}\n`).join(''),
    attachment: { file, name: `voicemail-${time.toFormat('yyyyMMdd-HHmmss')}${extname(file)}` },
    createdAt,
  };
}
