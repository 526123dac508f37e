import { UserError } from '../../common/errors.js';
import type { Log } from '../../common/log.js';
import type { Folders } from '../../prompts/folders.js';
import { causeOf } from '../../store/database/failures.js';
import type { Store } from '../../store/store.js';
import { queryOn } from '../own-database.js';
import type { MailSettings } from './courier.js';
import type { Letter } from './letter.js';
import { LostVoicemails } from './lost-voicemails.js';
import { MailQueue } from './mail-queue.js';
import { liveMailboxes, type Mailboxes } from './mailboxes.js';
import { Outbox } from './outbox.js';
import { Rounds } from './rounds.js';
import { Sender } from './sender.js';
import { queueVoicemails, skipOldVoicemails } from './voicemail-letters.js';

export interface PostOffice {
  readonly mailboxes: Mailboxes;
  /** Resolves once the letter is on disk, from where it is sent whatever happens to the call. */
  post(letter: Letter): Promise<void>;
  close(): Promise<void>;
}

export interface PostOfficeParts {
  /** Undefined while mail is off. */
  settings: MailSettings | undefined;
  dataDir: string;
  store: Store;
  folders: Folders;
  log: Log;
}

const HOUR_MS = 60 * 60_000;
/** Longer than any outage; what is older was imported or restored. */
const OLDEST_MAILED_MS = 30 * 24 * HOUR_MS;
/** Leaves a voicemail to any other controller that does have mail on. */
const SKIPPED_WHILE_OFF_AFTER_MS = HOUR_MS;
const ROUND_MS = 1000;
const CLOSING_PATIENCE_MS = 3000;

export async function openPostOffice(parts: PostOfficeParts): Promise<PostOffice> {
  const { settings, store, folders, log } = parts;
  const connection = await store.connect();
  const query = queryOn(connection);
  // A caller who listens to messages does not wait behind the mail.
  const mailboxes = liveMailboxes(queryOn(await store.connect()), folders, () => store.flush());
  const lost = new LostVoicemails(query, parts);
  const tidying = new Rounds('tidying voicemails', 10 * ROUND_MS, log, async () => {
    await skipOldVoicemails(query, settings ? OLDEST_MAILED_MS : SKIPPED_WHILE_OFF_AFTER_MS);
    await lost.recover();
  });
  tidying.wake();
  if (!settings) return { mailboxes, post: refusePost, close: () => tidying.close() };

  const queue = new MailQueue(connection);
  const outbox = new Outbox(parts.dataDir);
  const sender = new Sender({ settings, queue, outbox, folders, log }, () => rounds.wake());
  const rounds = new Rounds('mail', ROUND_MS, log, async () => {
    await queueVoicemails(query, queue, store.definitions, OLDEST_MAILED_MS);
    try {
      await outbox.empty((letter) => queue.add(letter), log);
    } finally {
      // An outbox that cannot be read must not hold up the rest.
      await sender.startDue();
    }
  });
  rounds.wake();
  return {
    mailboxes,
    async post(letter) {
      await outbox.put(letter);
      rounds.wake();
    },
    async close() {
      await Promise.all([tidying.close(), rounds.close()]);
      await sender.close(CLOSING_PATIENCE_MS).catch((error: unknown) => {
        log.warn(`the last mails were not recorded, and may be sent again: ${causeOf(error)}`);
      });
    },
  };
}

function refusePost(): Promise<void> {
  return Promise.reject(new UserError('mail is off; set IVRD_SMTP_URL and IVRD_MAIL_FROM'));
}
