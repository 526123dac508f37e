import { randomUUID } from 'node:crypto';
import { optionalTextOf, tenantOf, textOf, type RawRow } from '../../store/cells.js';
import type { Connection } from '../../store/database/connection.js';
import { fitText } from '../../store/journal-writer/values.js';
import { marksFor, queryOn, storedTime, timeOf, type Query } from '../own-database.js';
import type { Letter } from './letter.js';

export interface ClaimedLetter extends Letter {
  claim: string;
  /** Counting this one. */
  attempts: number;
}

export type Verdict =
  | { status: 'sent' | 'failed' | 'cancelled'; error?: string }
  | { status: 'waiting'; error?: string; recipients: string; retryAt: number };

const LONGEST_BODY = 1024 * 1024;

/** The table `mails`. Each step is one statement that is safe to repeat, so none needs a lock. */
export class MailQueue {
  private readonly query: Query;

  constructor(private readonly connection: Connection) {
    this.query = queryOn(connection);
  }

  /** Does nothing when a letter with this id is there already. */
  async add(letter: Letter): Promise<void> {
    const row = {
      id: letter.id,
      tenant: letter.tenant,
      call_id: letter.callId ?? null,
      voicemail_id: letter.voicemailId ?? null,
      recipients: fitText(letter.recipients),
      subject: fitText(letter.subject),
      body: fitText(letter.body, LONGEST_BODY),
      attachment_file: letter.attachment?.file ?? null,
      attachment_name: letter.attachment?.name ?? null,
      created_at: storedTime(letter.createdAt),
      next_attempt_at: storedTime(Date.now()),
    };
    const columns = Object.keys(row);
    const unlessPresent =
      this.connection.target.dialect === 'mysql'
        ? 'ON DUPLICATE KEY UPDATE id = id'
        : 'ON CONFLICT (id) DO NOTHING';
    await this.query(
      `INSERT INTO mails (${columns.join(', ')})
       VALUES (${marksFor(columns)}) ${unlessPresent}`,
      Object.values(row),
    );
  }

  /** The ids of the letters whose time has come, longest overdue first. */
  async due(most: number): Promise<string[]> {
    const rows = await this.query(
      `SELECT id FROM mails WHERE status = 'waiting' AND next_attempt_at <= ?
       ORDER BY next_attempt_at LIMIT ${most}`,
      [storedTime(Date.now())],
    );
    return rows.map((row) => textOf(row.id));
  }

  /**
   * Puts a letter's next try off by `leaseMs`, which hides it from other controllers and brings it
   * back if this one dies. Undefined when another was first.
   */
  async claim(id: string, leaseMs: number): Promise<ClaimedLetter | undefined> {
    const claim = randomUUID();
    const now = Date.now();
    await this.query(
      `UPDATE mails SET claim = ?, attempts = attempts + 1, next_attempt_at = ?
       WHERE id = ? AND status = 'waiting' AND next_attempt_at <= ?`,
      [claim, storedTime(now + leaseMs), id, storedTime(now)],
    );
    const [row] = await this.query('SELECT * FROM mails WHERE id = ? AND claim = ?', [id, claim]);
    return row && { ...letterOf(row), claim, attempts: Number(row.attempts) };
  }

  async settle({ id, claim }: ClaimedLetter, verdict: Verdict): Promise<void> {
    const error = verdict.error === undefined ? null : fitText(verdict.error);
    if (verdict.status === 'waiting') {
      await this.query(
        `UPDATE mails SET claim = NULL, last_error = ?, recipients = ?, next_attempt_at = ?
         WHERE id = ? AND claim = ?`,
        [error, verdict.recipients, storedTime(verdict.retryAt), id, claim],
      );
    } else {
      // Whoever holds the claim by now, the letter must not go out again.
      await this.query(
        `UPDATE mails SET claim = NULL, last_error = ?, status = ?, finished_at = ?
         WHERE id = ? AND status = 'waiting'`,
        [error, verdict.status, storedTime(Date.now()), id],
      );
    }
  }

  async hasVoicemail(id: string): Promise<boolean> {
    return (await this.query('SELECT 1 FROM voicemails WHERE id = ?', [id])).length > 0;
  }
}

function letterOf(row: RawRow): Letter {
  const file = optionalTextOf(row.attachment_file);
  return {
    id: textOf(row.id),
    tenant: tenantOf(row.tenant),
    callId: optionalTextOf(row.call_id),
    voicemailId: optionalTextOf(row.voicemail_id),
    recipients: textOf(row.recipients),
    subject: textOf(row.subject),
    body: textOf(row.body),
    attachment: file ? { file, name: textOf(row.attachment_name) } : undefined,
    createdAt: timeOf(row.created_at),
  };
}
