import { readFile } from 'node:fs/promises';
import { realClock } from '../../common/clock.js';
import { messageOf, UserError } from '../../common/errors.js';
import type { Log } from '../../common/log.js';
import { withStop } from '../../common/signals.js';
import { Stop } from '../../common/stop.js';
import type { Folders } from '../../prompts/folders.js';
import { parseRecipients } from './addresses.js';
import { deliver, type Delivery, type MailSettings } from './courier.js';
import type { ClaimedLetter, MailQueue, Verdict } from './mail-queue.js';
import { isOwnVoicemailFile } from './mailboxes.js';
import type { Outbox } from './outbox.js';

const SEND_DEADLINE_MS = 2 * 60_000;
/** Well beyond the deadline, so that a claim outlasts its try even on a clock that is a little off. */
const LEASE_MS = 5 * 60_000;
const LONGEST_PAUSE_MS = 60 * 60_000;
const AT_ONCE = 4;

export interface SenderParts {
  settings: MailSettings;
  queue: MailQueue;
  outbox: Outbox;
  folders: Folders;
  log: Log;
}

/** Takes the letters that are due to the mail server, and records what became of them. */
export class Sender {
  /** Kept until the database has them, or a letter that was sent would go out again. */
  private readonly verdicts = new Map<ClaimedLetter, Verdict>();
  private readonly sending = new Set<Promise<void>>();
  private readonly stopping = new Stop();

  /** `onFree` is called when there is room for another letter. */
  constructor(
    private readonly parts: SenderParts,
    private readonly onFree: () => void,
  ) {}

  /** Starts what is due, without waiting for the server. Rejects while the database is away. */
  async startDue(): Promise<void> {
    const { queue } = this.parts;
    await this.recordVerdicts();
    for (const id of await queue.due(AT_ONCE - this.sending.size)) {
      const letter = await queue.claim(id, LEASE_MS);
      if (!letter) continue;
      const sending = this.send(letter).finally(() => {
        this.sending.delete(sending);
        this.onFree();
      });
      this.sending.add(sending);
    }
  }

  /** A letter that is still under way after `patienceMs` is cut off, and waits for another try. */
  async close(patienceMs: number): Promise<void> {
    const cancel = realClock.deadline(patienceMs, () => this.stopping.abort('closed'));
    await Promise.all(this.sending);
    cancel();
    await this.recordVerdicts();
  }

  private async recordVerdicts(): Promise<void> {
    for (const [letter, verdict] of this.verdicts) {
      await this.parts.queue.settle(letter, verdict);
      this.verdicts.delete(letter);
      if (verdict.status === 'sent') await this.parts.outbox.discardAudio(letter.id);
    }
  }

  private async send(letter: ClaimedLetter): Promise<void> {
    const verdict = await this.attempt(letter).catch((error: unknown): Verdict => {
      if (error instanceof UserError) return { status: 'failed', error: error.message };
      return this.later(letter, letter.recipients, messageOf(error));
    });
    this.verdicts.set(letter, verdict);
    this.report(letter, verdict);
  }

  private async attempt(letter: ClaimedLetter): Promise<Verdict> {
    const { settings, queue } = this.parts;
    if (letter.voicemailId && !(await queue.hasVoicemail(letter.voicemailId))) {
      return { status: 'cancelled', error: 'the voicemail was deleted' };
    }
    const recipients = parseRecipients(letter.recipients);
    const audio = await this.audioOf(letter);
    const delivery = await withStop([this.stopping.signal], async (signal, giveUp) => {
      void realClock.sleep(SEND_DEADLINE_MS, signal).then(giveUp);
      return deliver(settings, letter, recipients, audio, signal);
    });
    return this.judge(letter, recipients, delivery);
  }

  /** A missing file is worth another try: its disk may be away, or another controller may have it. */
  private async audioOf({ id, tenant, attachment }: ClaimedLetter): Promise<Buffer | undefined> {
    if (!attachment) return undefined;
    const { outbox, folders } = this.parts;
    const { file } = attachment;
    if (file !== outbox.audioFile(id) && !(await isOwnVoicemailFile(folders, tenant, file))) {
      throw new UserError(`${file} is not in the tenant's voicemail folder`);
    }
    return readFile(file);
  }

  private judge(letter: ClaimedLetter, recipients: string[], delivery: Delivery): Verdict {
    const { deferred, refused, error } = delivery;
    if (refused.length === recipients.length) return { status: 'failed', error };
    if (refused.length > 0) {
      this.parts.log.error(`mail ${letter.id} was refused for ${refused.join(', ')}: ${error}`);
    }
    if (deferred.length > 0) return this.later(letter, deferred.join(', '), error);
    return { status: 'sent', error };
  }

  private later({ attempts }: ClaimedLetter, recipients: string, error?: string): Verdict {
    const pauseMs = Math.min(this.parts.settings.retryMs * 2 ** (attempts - 1), LONGEST_PAUSE_MS);
    return { status: 'waiting', recipients, error, retryAt: Date.now() + pauseMs };
  }

  private report(letter: ClaimedLetter, { status, error }: Verdict): void {
    const { log } = this.parts;
    const fields = { tenant: letter.tenant, call: letter.callId };
    const mail = `mail ${letter.id} to ${letter.recipients}`;
    if (status === 'sent') log.info(`${mail} was sent`, fields);
    if (status === 'cancelled') log.info(`${mail} was cancelled: ${error}`, fields);
    if (status === 'failed') log.error(`${mail} failed for good: ${error}`, fields);
    if (status === 'waiting') {
      log[letter.attempts === 1 ? 'warn' : 'debug'](
        `${mail} will be tried again: ${error}`,
        fields,
      );
    }
  }
}
